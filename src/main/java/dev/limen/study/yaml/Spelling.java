package dev.limen.study.yaml;

import static java.util.Comparator.comparingInt;

import java.util.Collection;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Matches what people type to the words that Limen knows. */
public final class Spelling {
  private static final int MOST_LISTED = 40;
  private static final int SHORTEST_ABBREVIATION = 3;

  /** Other tools' words, which are not spelled like ours. */
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("min", "lower"),
          Map.entry("max", "upper"),
          Map.entry("type", "distribution"),
          Map.entry("sd", "std"),
          Map.entry("stdev", "std"),
          Map.entry("stddev", "std"),
          Map.entry("gumbelmax", "gumbel"),
          Map.entry("gaussian", "normal"),
          Map.entry("generalizedextremevalue", "gev"),
          Map.entry("generalisedextremevalue", "gev"),
          Map.entry("generalizedpareto", "gpd"),
          Map.entry("generalisedpareto", "gpd"),
          Map.entry("mc", "monte_carlo"),
          Map.entry("mcs", "monte_carlo"));

  /** Words of the field, which mean themselves however near they are to a known one. */
  private static final Set<String> WORDS =
      Set.of(
          "mean",
          "median",
          "mode",
          "model",
          "node",
          "step",
          "set",
          "min",
          "max",
          "sum",
          "low",
          "row",
          "time",
          "rate",
          "ratio",
          "scale",
          "shape",
          "var",
          "variance",
          "cor",
          "form",
          "sorm",
          "fosm",
          "stress",
          "strain",
          "speed",
          "point",
          "load",
          "mass",
          "last",
          "data",
          "size");

  private static final int LONG_WORD = 8;
  private static final int LONGEST_WORD = 100;

  private Spelling() {}

  /** A keyword without letter case and separators: {@code Log-Normal} is {@code lognormal}. */
  public static String fold(String keyword) {
    return keyword.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  /** The word for an enum constant in study and result files. */
  public static String keyword(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** The fix for an unknown word: the nearest known one, if any is near, and the choices. */
  public static String suggest(String word, Collection<String> known) {
    if (known.isEmpty()) {
      return "Remove it.";
    }
    String listed = String.join(", ", known.stream().limit(MOST_LISTED).toList());
    String guess = nearest(word, known).map(near -> "Did you mean '" + near + "'? ").orElse("");
    return guess + "Known: " + listed + (known.size() > MOST_LISTED ? ", ..." : ".");
  }

  private static Optional<String> nearest(String word, Collection<String> known) {
    String typed = fold(word.substring(0, Math.min(word.length(), LONGEST_WORD)));

    String synonym = SYNONYMS.get(typed);
    if (synonym != null && known.contains(synonym)) {
      return Optional.of(synonym);
    }
    String closest = Collections.min(known, comparingInt(each -> distance(typed, fold(each))));
    int edits = distance(typed, fold(closest));
    if (edits > 0 && WORDS.contains(typed)) {
      return Optional.empty();
    }
    // P is no misspelling of E, nor A2 of A1.
    boolean numbered = typed.replaceAll("\\d", "").equals(fold(closest).replaceAll("\\d", ""));
    int mostEdits =
        typed.length() < SHORTEST_ABBREVIATION || numbered ? 0 : typed.length() < LONG_WORD ? 1 : 2;
    if (edits <= mostEdits) {
      return Optional.of(closest);
    }
    return known.stream()
        .filter(each -> typed.length() >= SHORTEST_ABBREVIATION && fold(each).startsWith(typed))
        .findFirst();
  }

  /** Damerau's: two neighbours that have changed places are one edit. */
  private static int distance(String from, String to) {
    int[][] edits = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        boolean swapped =
            i > 1
                && j > 1
                && from.charAt(i - 1) == to.charAt(j - 2)
                && from.charAt(i - 2) == to.charAt(j - 1);
        edits[i][j] =
            Math.min(
                swapped ? edits[i - 2][j - 2] + 1 : replaced,
                Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1));
      }
    }
    return edits[from.length()][to.length()];
  }
}
