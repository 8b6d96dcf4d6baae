package dev.limen.study.yaml;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The one definition of a key. The loader reads through it, the JSON Schema is generated from it,
 * and a test compares the manual with it.
 *
 * @param absentText an example, a default or a description, as {@code whenAbsent} says
 */
public record Key<T>(
    String name, ValueType<T> type, WhenAbsent whenAbsent, String absentText, String meaning) {

  /** What it means to leave a key out. */
  public enum WhenAbsent {
    /** An error, which shows the text as an example. */
    REQUIRED,
    /** The same as to write the text. */
    DEFAULT_VALUE,
    /** Something that no single value expresses. The text describes it. */
    DESCRIBED
  }

  public T defaultValue() {
    if (whenAbsent != WhenAbsent.DEFAULT_VALUE) {
      throw new IllegalStateException(name + " has no default value");
    }
    YamlValue written = new YamlValue.ScalarNode(0, absentText);
    return YamlEntry.root(Path.of(name), written, new Diagnostics()).as(type).orElseThrow();
  }

  /** A key is defined once, and a record's own comparison is slow to start. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
