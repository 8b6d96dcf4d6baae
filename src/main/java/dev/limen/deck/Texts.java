package dev.limen.deck;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * The texts that an expression in a script may have when it runs, with a star for each part that
 * cannot be known beforehand.
 */
record Texts(Set<String> choices) {
  static final Texts NONE = new Texts(Set.of());
  static final Texts ANY = of("*");

  private static final int MOST_CHOICES = 1000;
  private static final int LONGEST = 100_000;

  static Texts of(String text) {
    return new Texts(Set.of(text));
  }

  static Texts of(Collection<String> texts) {
    return texts.size() > MOST_CHOICES ? ANY : new Texts(new LinkedHashSet<>(texts));
  }

  /** The text, if it is known in full. */
  Optional<String> exact() {
    return choices.size() == 1
        ? choices.stream().filter(text -> !text.contains("*")).findFirst()
        : Optional.empty();
  }

  Texts or(Texts other) {
    Set<String> both = new LinkedHashSet<>(choices);
    both.addAll(other.choices);
    return of(both);
  }

  Texts then(Texts other) {
    return combine(other, (first, second) -> (first + second).replace("**", "*"));
  }

  /** Joined as paths are: an absolute second part stands alone. */
  Texts slash(Texts other) {
    return combine(
        other, (first, second) -> FileSearch.isAbsolute(second) ? second : first + "/" + second);
  }

  Texts folder() {
    return map(path -> path.contains("/") ? path.substring(0, path.lastIndexOf('/')) : ".");
  }

  Texts map(UnaryOperator<String> change) {
    return of(choices.stream().map(change).toList());
  }

  /** With a star for each field of a format such as {@code record%02d.txt}. */
  Texts withOpenFormats() {
    return map(format -> format.replaceAll("%(\\(\\w+\\))?[-+\\d.]*[a-zA-Z]", "*"));
  }

  static Texts joined(List<Texts> parts) {
    return parts.stream().reduce(Texts::slash).orElse(ANY);
  }

  static Texts anyOf(List<Texts> alternatives) {
    return alternatives.stream().reduce(NONE, Texts::or);
  }

  private Texts combine(Texts other, BinaryOperator<String> join) {
    if (choices.size() * other.choices.size() > MOST_CHOICES) {
      return choices.size() > other.choices.size() ? ANY.combine(other, join) : combine(ANY, join);
    }
    Set<String> joined = new LinkedHashSet<>();
    for (String first : choices) {
      for (String second : other.choices) {
        joined.add(first.length() + second.length() > LONGEST ? "*" : join.apply(first, second));
      }
    }
    return new Texts(joined);
  }
}
