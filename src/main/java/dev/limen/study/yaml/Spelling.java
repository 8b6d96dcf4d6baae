package dev.limen.study.yaml;

import static java.util.Comparator.comparingInt;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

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
          Map.entry("gaussian", "normal"),
          Map.entry("mc", "monte_carlo"),
          Map.entry("mcs", "monte_carlo"));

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
    String typed = fold(word);
    int mostEdits = typed.length() < SHORTEST_ABBREVIATION ? 1 : Math.max(2, typed.length() / 2);
    String synonym = SYNONYMS.get(typed);
    if (synonym != null && known.contains(synonym)) {
      return Optional.of(synonym);
    }
    String closest = Collections.min(known, comparingInt(each -> distance(typed, fold(each))));
    if (distance(typed, fold(closest)) <= mostEdits) {
      return Optional.of(closest);
    }
    return known.stream()
        .filter(each -> typed.length() >= SHORTEST_ABBREVIATION && fold(each).startsWith(typed))
        .findFirst();
  }

  private static int distance(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[to.length()];
  }
}
