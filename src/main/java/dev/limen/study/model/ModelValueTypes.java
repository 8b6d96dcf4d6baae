package dev.limen.study.model;

import dev.limen.study.yaml.ValueType;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The types of value that the model section and adapter files share. */
final class ModelValueTypes {
  static final ValueType<Pattern> REGEX = ValueType.STRING.map(ModelValueTypes::pattern);
  static final ValueType<String> RUN_FILE = ValueType.STRING.map(ModelValueTypes::runFile);

  /** A number counted from 1. */
  static final ValueType<Integer> ORDINAL = atLeast(1);

  private ModelValueTypes() {}

  static ValueType<Integer> atLeast(int least) {
    return ValueType.SMALL_COUNT.flatMap(
        (number, entry) ->
            number >= least
                ? Optional.of(number)
                : entry.refuse(number + " is too small. Give " + least + " or more."));
  }

  private static Pattern pattern(String text) {
    if (text.isEmpty() || text.contains("\n") || text.replace("\\\\", "").contains("\\n")) {
      throw new IllegalArgumentException(
          "a pattern is matched against one line at a time. Give one that fits within a line.");
    }
    try {
      return Pattern.compile(text);
    } catch (PatternSyntaxException mistake) {
      throw new IllegalArgumentException(
          "'%s' is not a regular expression: %s. Put a backslash before each ( ) [ * + ? that stands for itself."
              .formatted(text, mistake.getDescription()),
          mistake);
    }
  }

  /** A path inside a run's folder, in its one spelling. */
  private static String runFile(String text) {
    String slashed = text.replace('\\', '/');
    String path = Path.of(slashed).normalize().toString().replace('\\', '/');
    if (path.isEmpty() || path.matches("(/|[A-Za-z]:|\\.\\.(/|$)).*")) {
      throw new IllegalArgumentException(
          "'%s' is not inside the run's folder, so runs would share it. Give a relative path, such as out/roof.txt."
              .formatted(text));
    }
    return path;
  }
}
