package dev.limen.study.model;

import dev.limen.solver.Output;
import dev.limen.solver.Reduction;
import dev.limen.solver.table.PatternOutput;
import dev.limen.solver.table.RowSelection;
import dev.limen.solver.table.TableOutput;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one entry of {@code model.outputs}. */
final class OutputKeys {
  /** An escape, a character class, or a bracket of a group. */
  private static final Pattern PATTERN_TOKEN =
      Pattern.compile("\\\\.|\\[(?:\\\\.|[^]])++]|(?<capturing>\\((?:\\?<\\w|(?!\\?)))|[()]");

  private OutputKeys() {}

  static Optional<Output> read(YamlMap keys) {
    int errors = keys.owner().problems().errorCount();
    Optional<Output> output;
    if (has(keys, "quantity")) {
      output = CalculixKeys.read(keys, reduction(keys));
    } else if (has(keys, "pattern")) {
      output = pattern(keys);
    } else if (has(keys, "file")) {
      output = table(keys);
    } else {
      explain(keys);
      return Optional.empty();
    }
    keys.rejectUnknownKeys();
    return output.filter(read -> keys.owner().problems().errorCount() == errors);
  }

  // Asking the section would make the key known, and so suggested for the other kinds.
  private static boolean has(YamlMap keys, String key) {
    return keys.entries().stream().anyMatch(entry -> Spelling.fold(entry.key()).equals(key));
  }

  private static void explain(YamlMap keys) {
    keys.owner()
        .error(
            "an output needs 'quantity', 'file' or 'pattern', such as {quantity: displacement, node: 21,"
                + " component: y} or {file: roof.out, column: 2, row: last}.");
    CalculixKeys.KEYS.forEach(keys::get);
    List.of("file", "pattern", "column", "row", "reduce").forEach(keys::get);
    keys.rejectUnknownKeys();
  }

  private static Optional<Output> pattern(YamlMap keys) {
    String file =
        keys.get("file").flatMap(entry -> entry.parse(ModelValueTypes::runFile)).orElse(null);
    RowSelection rows = rows(keys);
    return keys.get("pattern")
        .flatMap(entry -> entry.parse(OutputKeys::numberPattern))
        .map(pattern -> new PatternOutput(file, pattern, rows));
  }

  private static Pattern numberPattern(String text) {
    Pattern pattern = ModelValueTypes.pattern(text);
    if (pattern.matcher("").groupCount() > 1 && hasGroupAfterFirst(text)) {
      throw new IllegalArgumentException(
          "the pattern has several groups in brackets. Keep one, around the number, and begin the others with (?:");
    }
    return pattern;
  }

  /** Groups inside the first, as for a number's exponent, leave no doubt which one is meant. */
  private static boolean hasGroupAfterFirst(String pattern) {
    Matcher token = PATTERN_TOKEN.matcher(pattern);
    int depth = 0;
    boolean opened = false;
    while (token.find()) {
      if (token.group("capturing") != null && depth == 0) {
        if (opened) {
          return true;
        }
        opened = true;
        depth = 1;
      } else if (depth > 0) {
        depth += token.group().startsWith("(") ? 1 : token.group().equals(")") ? -1 : 0;
      }
    }
    return false;
  }

  private static Optional<Output> table(YamlMap keys) {
    List<Integer> columns =
        ModelValueTypes.list(keys, "column", entry -> ModelValueTypes.atLeast(entry, 1));
    RowSelection rows = rows(keys);
    if (columns.size() > 1 && rows.reduction() == Reduction.NONE) {
      keys.owner()
          .error("several columns give several values. Choose one, or " + Reduction.ADVICE + ".");
    }
    return keys.get("file")
        .flatMap(entry -> entry.parse(ModelValueTypes::runFile))
        .map(file -> new TableOutput(file, columns, rows));
  }

  private static RowSelection rows(YamlMap keys) {
    return new RowSelection(
        keys.get("row").flatMap(entry -> entry.parse(OutputKeys::row)).orElse(RowSelection.ALL),
        reduction(keys));
  }

  private static long row(String text) {
    return switch (Spelling.fold(text)) {
      case "last" -> RowSelection.LAST;
      case "all" -> RowSelection.ALL;
      case "first" -> 1;
      default -> {
        if (!text.matches("\\+?0*[1-9]\\d{0,14}")) {
          throw new IllegalArgumentException(
              "'" + text + "' is not a row. Give last, or a number counted from 1.");
        }
        yield Scalars.count(text);
      }
    };
  }

  private static Reduction reduction(YamlMap keys) {
    List<Reduction> choices =
        List.of(Reduction.MAX, Reduction.MIN, Reduction.MAX_ABS, Reduction.SUM);
    return keys.get("reduce")
        .flatMap(entry -> entry.choice(choices, Spelling::keyword))
        .orElse(Reduction.NONE);
  }
}
