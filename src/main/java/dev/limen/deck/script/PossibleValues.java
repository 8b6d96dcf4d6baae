package dev.limen.deck.script;

import dev.limen.deck.FileSearch;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The texts that an expression in a script may have when it runs, with a star for each part that
 * cannot be known beforehand.
 */
public record PossibleValues(Set<String> choices) {
  static final PossibleValues NONE = new PossibleValues(Set.of());
  static final PossibleValues ANY = of("*");

  private static final String RUN_PATH = "/<run>";

  /** Stands for the absolute path of a run's folder, which does not exist yet. */
  static final PossibleValues RUN_FOLDER = of(RUN_PATH);

  private static final int MOST_CHOICES = 1000;
  private static final int LONGEST = 100_000;

  public static PossibleValues of(String text) {
    return new PossibleValues(Set.of(text));
  }

  public static PossibleValues of(Collection<String> texts) {
    return texts.size() > MOST_CHOICES ? ANY : new PossibleValues(new LinkedHashSet<>(texts));
  }

  /** The text, if it is known in full. */
  public Optional<String> exact() {
    return choices.size() == 1
        ? choices.stream().filter(text -> !text.contains("*")).findFirst()
        : Optional.empty();
  }

  public PossibleValues or(PossibleValues other) {
    Set<String> both = new LinkedHashSet<>(choices);
    both.addAll(other.choices);
    return of(both);
  }

  PossibleValues then(PossibleValues other) {
    return combine(other, (first, second) -> (first + second).replace("**", "*"));
  }

  /** Joined as paths are: an absolute second part stands alone. */
  PossibleValues slash(PossibleValues other) {
    return combine(
        other, (first, second) -> FileSearch.isAbsolute(second) ? second : first + "/" + second);
  }

  /** Names counted from this folder, as they count from the run's. */
  PossibleValues resolve(PossibleValues names) {
    PossibleValues known = names.filter(FileSearch::isSpecific);
    PossibleValues paths = known.equals(names) ? slash(names) : slash(known).or(ANY);
    return paths.map(name -> name.replaceFirst("^(" + RUN_PATH + "/)?(\\./)*", ""));
  }

  /** The working folder after a change from this one to another. */
  PossibleValues enter(PossibleValues target) {
    return resolve(target.slash(of("file")))
        .map(file -> FileSearch.inside(file).orElse(file))
        .folder();
  }

  PossibleValues folder() {
    return map(path -> path.contains("/") ? path.substring(0, path.lastIndexOf('/')) : ".");
  }

  public PossibleValues map(UnaryOperator<String> change) {
    return of(choices.stream().map(change).toList());
  }

  PossibleValues filter(Predicate<String> wanted) {
    return of(choices.stream().filter(wanted).toList());
  }

  /** With a star for each field of a format such as {@code record%02d.txt}. */
  PossibleValues withOpenFormats() {
    return map(format -> format.replaceAll("%(\\(\\w+\\))?[-+\\d.]*[a-zA-Z]", "*"));
  }

  static PossibleValues joined(List<PossibleValues> parts) {
    return parts.stream().reduce(PossibleValues::slash).orElse(ANY);
  }

  public static PossibleValues anyOf(List<PossibleValues> alternatives) {
    return alternatives.stream().reduce(NONE, PossibleValues::or);
  }

  private PossibleValues combine(PossibleValues other, BinaryOperator<String> join) {
    if (choices.size() * other.choices.size() > MOST_CHOICES) {
      return choices.size() > other.choices.size() ? ANY.combine(other, join) : combine(ANY, join);
    }
    Set<String> joined = new LinkedHashSet<>();
    for (String first : choices) {
      for (String second : other.choices) {
        joined.add(first.length() + second.length() > LONGEST ? "*" : join.apply(first, second));
      }
    }
    return new PossibleValues(joined);
  }
}
