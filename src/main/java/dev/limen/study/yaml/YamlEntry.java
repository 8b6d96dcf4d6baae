package dev.limen.study.yaml;

import dev.limen.io.InputProblem;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A value at its place in a YAML file. A reading that fails reports why to the file's {@link
 * Problems} and is empty, so that loading goes on and finds the other errors too.
 */
public final class YamlEntry {
  private final Path file;
  private final Diagnostics problems;
  private final String trail;
  private final YamlValue.Pair pair;

  YamlEntry(Path file, Diagnostics problems, String trail, YamlValue.Pair pair) {
    this.file = file;
    this.problems = problems;
    this.trail = trail;
    this.pair = pair;
  }

  public String key() {
    return pair.key();
  }

  public Path file() {
    return file;
  }

  public int line() {
    return pair.line();
  }

  public Diagnostics problems() {
    return problems;
  }

  public boolean isSection() {
    return pair.value() instanceof YamlValue.Mapping;
  }

  public boolean isList() {
    return pair.value() instanceof YamlValue.Sequence;
  }

  public boolean isEmpty() {
    return pair.value() instanceof YamlValue.Empty;
  }

  /** What this entry says, without its comments, layout and line numbers. */
  public String content() {
    return pair.value().content();
  }

  public Optional<String> text() {
    if (pair.value() instanceof YamlValue.Scalar scalar) {
      return Optional.of(scalar.content());
    }
    error(
        isEmpty()
            ? "has no value. Give one, or remove the key."
            : "expected one value, not a list or map. Quote text that starts with [ or {.");
    return Optional.empty();
  }

  /** A finite number, which may be written {@code 2.1D5} or {@code 10%}. */
  public Optional<Double> number() {
    return parse(Scalars::number);
  }

  /** A whole number, which may be written {@code 1e6}. */
  public Optional<Long> count() {
    return parse(Scalars::count);
  }

  public Optional<Integer> smallCount() {
    return parse(Scalars::smallCount);
  }

  /** A positive time such as {@code 90s} or {@code 1h30m}. */
  public Optional<Duration> duration() {
    return parse(Scalars::duration);
  }

  /** A size such as {@code 500MB}. */
  public Optional<Long> bytes() {
    return parse(Scalars::bytes);
  }

  /** A path relative to this entry's file, written with either kind of slash. */
  public Optional<Path> path() {
    return parse(text -> file.resolveSibling(text.replace('\\', '/')));
  }

  public <E extends Enum<E>> Optional<E> choice(Class<E> type) {
    return choice(Arrays.asList(type.getEnumConstants()), Spelling::keyword);
  }

  /** One of the options, by its keyword in any letter case. */
  public <T> Optional<T> choice(List<T> options, Function<T, String> keyword) {
    return parse(text -> Scalars.choice(text, options, keyword));
  }

  /** Converts the text, reporting an {@link IllegalArgumentException} as this entry's error. */
  public <T> Optional<T> parse(Function<String, T> parser) {
    return text().flatMap(text -> attempt(() -> parser.apply(text)));
  }

  /** Builds something, reporting an {@link IllegalArgumentException} as this entry's error. */
  public <T> Optional<T> attempt(Supplier<T> builder) {
    try {
      return Optional.of(builder.get());
    } catch (IllegalArgumentException refusal) {
      error(String.valueOf(refusal.getMessage()));
      return Optional.empty();
    }
  }

  /** This entry as a map; a key without a value is an empty one. */
  public Optional<YamlMap> section() {
    if (pair.value() instanceof YamlValue.Mapping mapping) {
      String inside = trail.isEmpty() ? "" : trail + ".";
      return Optional.of(
          new YamlMap(
              this,
              mapping.pairs().stream()
                  .map(child -> new YamlEntry(file, problems, inside + child.key(), child))
                  .toList()));
    }
    if (isEmpty()) {
      return Optional.of(new YamlMap(this, List.of()));
    }
    error("expected keys with values, written {key: value} with a space after each colon.");
    return Optional.empty();
  }

  /** The items of a list; a lone value is a list of one. */
  public List<YamlEntry> list() {
    if (!(pair.value() instanceof YamlValue.Sequence sequence)) {
      return isEmpty() ? List.of() : List.of(this);
    }
    List<YamlEntry> items = new ArrayList<>();
    for (YamlValue item : sequence.items()) {
      String place = trail + "[" + (items.size() + 1) + "]";
      items.add(new YamlEntry(file, problems, place, new YamlValue.Pair(item.line(), key(), item)));
    }
    return items;
  }

  /** Reports cause and cure, after this entry's file, line and keys. */
  public void error(String message) {
    report(prefix() + message);
  }

  public void warn(String message) {
    problems.warn(new InputProblem(file, line(), prefix() + message));
  }

  String prefix() {
    return trail.isEmpty() ? "" : trail + ": ";
  }

  void report(String message) {
    problems.error(new InputProblem(file, line(), message));
  }
}
