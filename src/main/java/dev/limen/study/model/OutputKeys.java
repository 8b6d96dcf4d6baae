package dev.limen.study.model;

import static dev.limen.study.model.ModelValueTypes.ORDINAL;
import static dev.limen.study.model.ModelValueTypes.REGEX;
import static dev.limen.study.model.ModelValueTypes.RUN_FILE;

import dev.limen.expression.Expression;
import dev.limen.solver.Output;
import dev.limen.solver.PeakOutput;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.Reduction;
import dev.limen.solver.table.PatternOutput;
import dev.limen.solver.table.RowFormula;
import dev.limen.solver.table.RowOutput;
import dev.limen.solver.table.RowSelection;
import dev.limen.solver.table.TableOutput;
import dev.limen.solver.table.TableResults;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of one entry of {@code model.outputs}. */
final class OutputKeys {
  /** An escape, a character class, or a bracket of a group. */
  private static final Pattern PATTERN_TOKEN =
      Pattern.compile("\\\\.|\\[(?:\\\\.|[^]])++]|(?<capturing>\\((?:\\?<\\w|(?!\\?)))|[()]");

  private static final List<Reduction> REDUCTIONS =
      Stream.of(Reduction.values()).filter(reduction -> reduction != Reduction.NONE).toList();

  private static final KeyTable KEYS = new KeyTable("any output");
  private static final Key<Reduce> REDUCE =
      KEYS.optional("reduce", ValueType.choice(Reduce.class), "Makes one value of several.");
  private static final Key<Double> DROP =
      KEYS.withDefault(
          "drop",
          ValueType.NUMBER.check(
              share -> 0 < share && share < 1, "it must lie between 0 and 100%, such as 5%."),
          PeakOutput.USUAL_DROP,
          "With reduce: peak, the fall that shows that the peak is passed.");

  private static final Key<Reduction> ACROSS =
      KEYS.optional(
          "across",
          ValueType.choice(REDUCTIONS),
          "Combines the nodes, points or columns of each time or row, before reduce.");

  static final Key<String> UNIT =
      KEYS.optional("unit", ValueType.TEXT, "Shown with it. Nothing is converted.");
  static final Key<String> NOTE = KEYS.optional("note", ValueType.TEXT, "Shown with it.");

  private static final KeyTable TABLE_KEYS = new KeyTable("a table output");
  private static final Key<String> FILE =
      TABLE_KEYS.required("file", RUN_FILE, "roof.out", "A result file in the run's folder.");
  private static final Key<List<Integer>> COLUMN =
      TABLE_KEYS.optional(
          "column",
          ORDINAL.writtenAs("integer").oneOrMore(),
          "the only one",
          "A column, or several, counted from 1.");
  private static final Key<Long> ROW =
      TABLE_KEYS.withDefault(
          "row",
          ValueType.TEXT.map(OutputKeys::row),
          "all",
          "last, first, all, or a row counted from 1.");

  private static final Key<List<RowFormula>> EACH_ROW =
      TABLE_KEYS.optional(
          "each_row",
          ValueType.TEXT.map(OutputKeys::rowFormula).oneOrMore(),
          "A formula of the columns c1, c2, ..., or several, in place of column.");
  private static final Key<Double> TIME =
      TABLE_KEYS.optional(
          "time",
          ValueType.TEXT.flatMap((text, entry) -> entry.as(ValueType.NUMBER)),
          "A value of the first column, in place of row; it may lie between two rows.");

  private static final KeyTable RETURNED_KEYS = new KeyTable("a returned output");
  static final Key<String> VALUE =
      RETURNED_KEYS.required(
          "value", ValueType.TEXT, "drifts", "A key of the dict that a Python function returns.");

  private static final KeyTable PATTERN_KEYS = new KeyTable("a pattern output", ROW);
  private static final Key<String> SEARCHED_FILE =
      PATTERN_KEYS.optional(FILE.name(), RUN_FILE, "what the solver printed", FILE.meaning());
  private static final Key<Pattern> PATTERN =
      PATTERN_KEYS.required(
          "pattern",
          REGEX.check(
              pattern ->
                  pattern.matcher("").groupCount() < 2 || !hasGroupAfterFirst(pattern.pattern()),
              "the pattern has several groups in brackets. Keep one, around the number, and begin the others with (?:"),
          "'drift = (\\S+)'",
          "A regular expression whose group is the number.");

  static final ValueType<Output> TYPE =
      ValueType.section(
          OutputKeys::read,
          KEYS,
          CalculixKeys.KEYS,
          TABLE_KEYS,
          PATTERN_KEYS,
          RETURNED_KEYS,
          LimitFactorKeys.KEYS);

  private static final KeyTable PROGRESS_KEYS = new KeyTable("progress");
  private static final Key<Double> COMPLETE =
      PROGRESS_KEYS.withDefault(
          "complete",
          ValueType.NUMBER.check(
              value -> value != 0,
              "progress starts at 0, so it cannot end there. Give the value at the end of the loading."),
          1,
          "The value in a run that converges to its end.");

  /** An output from a table or a pattern, and its value at the end of a run. */
  static final ValueType<ProgressReader> PROGRESS =
      ValueType.section(
          OutputKeys::progress, PROGRESS_KEYS, TABLE_KEYS, PATTERN_KEYS, RETURNED_KEYS);

  /** The reductions, and the peak of a curve. */
  private enum Reduce {
    MAX,
    MIN,
    MAX_ABS,
    SUM,
    MEAN,
    PEAK
  }

  private OutputKeys() {}

  /** Unlike an output, it takes the last row unless told otherwise. */
  private static Optional<ProgressReader> progress(YamlMap keys) {
    double complete = keys.get(COMPLETE);
    RowSelection rows =
        new RowSelection(
            keys.find(ROW).filter(row -> row != RowSelection.ALL).orElse(RowSelection.LAST),
            Reduction.NONE);
    return chooseRows(keys, rows).map(output -> TableResults.progress(output, complete));
  }

  private static Optional<RowOutput> chooseRows(YamlMap keys, RowSelection rows) {
    if (!keys.has(PATTERN)) {
      return table(keys, rows);
    }
    String file = keys.find(SEARCHED_FILE).orElse(null);
    return keys.find(PATTERN).map(pattern -> new PatternOutput(file, pattern, rows));
  }

  private static Optional<Output> read(YamlMap keys) {
    Stream.of(UNIT, NOTE).forEach(keys::find);
    if (LimitFactorKeys.fit(keys)) {
      return LimitFactorKeys.read(keys);
    }
    double drop = keys.get(DROP);
    if (isPeak(keys)) {
      return values(keys).map(curve -> new PeakOutput(curve, drop));
    }
    keys.entry(DROP)
        .ifPresent(entry -> entry.error("it belongs to reduce: peak. Add that, or remove 'drop'."));
    return values(keys);
  }

  private static boolean isPeak(YamlMap keys) {
    return keys.entry(REDUCE)
        .filter(entry -> Spelling.fold(entry.content()).equals("peak"))
        .isPresent();
  }

  private static Optional<Output> values(YamlMap keys) {
    if (keys.has(CalculixKeys.QUANTITY)) {
      return CalculixKeys.read(keys, isPeak(keys), oneFrame -> reductions(keys, oneFrame));
    }
    if (keys.has(PATTERN) || keys.has(FILE) || keys.has(VALUE)) {
      return chooseRows(keys, rows(keys)).map(Output.class::cast);
    }
    Stream.of(CalculixKeys.KEYS, TABLE_KEYS, PATTERN_KEYS, RETURNED_KEYS, KEYS)
        .forEach(keys::allow);
    return keys.owner()
        .refuse(
            "an output needs 'quantity', 'file' or 'pattern', such as {quantity: displacement, node: 21,"
                + " component: y} or {file: roof.out, column: 2, row: last}.");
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

  private static Optional<RowOutput> table(YamlMap keys, RowSelection rows) {
    List<Integer> columns = keys.all(COLUMN);
    List<RowFormula> formulas = keys.all(EACH_ROW);
    OptionalDouble time = keys.find(TIME).stream().mapToDouble(value -> value).findFirst();
    if (keys.has(COLUMN) && keys.has(EACH_ROW)) {
      keys.owner().error("each_row names its own columns. Remove 'column'.");
    } else if (columns.size() + formulas.size() > 1
        && rows.reduction() == Reduction.NONE
        && rows.across() == Reduction.NONE) {
      keys.owner()
          .error("several columns give several values. Choose one, or " + Reduction.ADVICE + ".");
    }
    return (keys.has(VALUE) ? keys.find(VALUE).map(FunctionCall::fileOf) : keys.find(FILE))
        .map(file -> new TableOutput(file, columns, rows, formulas, time));
  }

  private static RowFormula rowFormula(String text) {
    Expression formula = Expression.parse(text);
    List<String> names = List.copyOf(formula.names());
    if (names.isEmpty() || !names.stream().allMatch(name -> name.matches("c[1-9]\\d{0,5}"))) {
      throw Scalars.refusal(
          text,
          "must be a formula of the columns c1, c2, ... and of numbers. Use other names under define or limit_state.");
    }
    return new RowFormula(
        text,
        names.stream().map(name -> Integer.valueOf(name.substring(1))).toList(),
        formula.compile(names::indexOf));
  }

  private static RowSelection rows(YamlMap keys) {
    long row = keys.get(ROW);
    List<Reduction> reductions = reductions(keys, row != RowSelection.ALL);
    if (keys.has(PATTERN) && keys.has(ACROSS)) {
      keys.owner()
          .error("a match has one value, so there is nothing to combine across it. Use reduce.");
    }
    return new RowSelection(row, reductions.get(1), reductions.get(0));
  }

  private static long row(String text) {
    return switch (Spelling.fold(text)) {
      case "last" -> RowSelection.LAST;
      case "all" -> RowSelection.ALL;
      case "first" -> 1;
      default -> {
        if (!text.matches("\\+?0*[1-9]\\d{0,14}")) {
          throw Scalars.refusal(text, "is not a row. Give last, or a number counted from 1.");
        }
        yield Scalars.count(text);
      }
    };
  }

  /**
   * Across and reduce. Where one reduction does the work of both it is used, since it follows each
   * place.
   */
  private static List<Reduction> reductions(YamlMap keys, boolean oneFrame) {
    Reduction across = keys.find(ACROSS).orElse(Reduction.NONE);
    if (isPeak(keys)) {
      if (oneFrame) {
        keys.owner()
            .error(
                "a peak needs the whole curve. "
                    + (keys.has(ROW) ? "Remove 'row'." : "Write time: all."));
      }
      return List.of(across, Reduction.MAX_ABS);
    }
    Reduction reduce =
        keys.find(REDUCE).map(word -> Reduction.valueOf(word.name())).orElse(Reduction.NONE);
    boolean joined =
        (oneFrame && reduce == Reduction.NONE)
            || (across.isExtreme()
                && (across == reduce || (across == Reduction.MAX_ABS && reduce == Reduction.MAX)));
    return joined ? List.of(Reduction.NONE, across) : List.of(across, reduce);
  }
}
