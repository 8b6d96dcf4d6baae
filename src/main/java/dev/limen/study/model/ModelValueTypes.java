package dev.limen.study.model;

import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The kinds of value that the model section and adapter files share. */
final class ModelValueTypes {
  private ModelValueTypes() {}

  static <T> List<T> list(YamlMap keys, String key, Function<YamlEntry, Optional<T>> item) {
    return keys.get(key).map(YamlEntry::list).orElse(List.of()).stream()
        .flatMap(entry -> item.apply(entry).stream())
        .toList();
  }

  static Optional<Integer> atLeast(YamlEntry entry, int least) {
    Optional<Integer> number = entry.smallCount();
    if (number.isPresent() && number.get() < least) {
      entry.error(number.get() + " is too small. Give " + least + " or more.");
      return Optional.empty();
    }
    return number;
  }

  static Pattern pattern(String text) {
    if (text.isEmpty() || text.contains("\n") || text.replace("\\\\", "").contains("\\n")) {
      throw new IllegalArgumentException(
          "a pattern is matched against one line at a time. Give one that fits within a line.");
    }
    try {
      return Pattern.compile(text);
    } catch (PatternSyntaxException mistake) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a regular expression: "
              + mistake.getDescription()
              + ". Put a backslash before each ( ) [ * + ? that stands for itself.",
          mistake);
    }
  }

  /** A path inside a run's folder, in its one spelling. */
  static String runFile(String text) {
    String slashed = text.replace('\\', '/');
    String path = Path.of(slashed).normalize().toString().replace('\\', '/');
    if (path.isEmpty() || path.matches("(/|[A-Za-z]:|\\.\\.(/|$)).*")) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not inside the run's folder, so runs would share it. Give a relative path, such as out/roof.txt.");
    }
    return path;
  }
}
