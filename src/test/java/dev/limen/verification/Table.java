package dev.limen.verification;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** One table of the manual. Models that share a check and its outcome share a row. */
final class Table {
  /** Stands for the results of a solver that is not installed. */
  static final String NOT_RUN = "not run";

  /** A check with the label of its model, and what each solver gave. */
  record Entry(String label, Check check, Map<Solver, List<Reading>> readings) {
    private List<Object> row() {
      return List.of(
          check.output,
          files(),
          check.formula,
          number(check.value),
          allowed(check),
          check.warnings);
    }

    private String files() {
      return check.sources.stream().map(Check.Source::file).collect(joining(", "));
    }
  }

  private Table() {}

  /** Where nearly all of the labels share a row, it names only the others. */
  static String of(List<Solver> solvers, List<Entry> entries, List<String> labels) {
    List<String> head =
        new ArrayList<>(List.of("Output", "Elements", "Files", "Hand calculation", "Value"));
    solvers.forEach(solver -> head.add(solver.title));
    head.add("Allowed");
    StringBuilder text = new StringBuilder(head(head));
    for (List<Entry> same :
        entries.stream()
            .collect(groupingBy(e -> e.check.output, LinkedHashMap::new, toList()))
            .values()) {
      same.stream()
          .collect(groupingBy(Entry::row, LinkedHashMap::new, toList()))
          .values()
          .forEach(row -> text.append(line(cells(row, solvers, labels))));
    }
    return text.toString();
  }

  static String head(List<String> titles) {
    return line(titles) + "|---".repeat(titles.size()) + "|\n";
  }

  static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static List<String> cells(List<Entry> row, List<Solver> solvers, List<String> labels) {
    Check check = row.get(0).check;
    List<String> own = row.stream().map(Entry::label).distinct().toList();
    List<String> others = labels.stream().filter(label -> !own.contains(label)).toList();
    String elements =
        labels.size() < 2 || others.size() >= own.size()
            ? String.join(", ", own)
            : others.isEmpty() ? "all" : "all but " + String.join(", ", others);
    List<String> cells =
        new ArrayList<>(
            List.of(
                "`" + check.output + "`",
                elements,
                row.get(0).files(),
                check.formula,
                number(check.value)));
    for (Solver solver : solvers) {
      cells.add(result(row.stream().flatMap(e -> e.readings.get(solver).stream())));
    }
    cells.add(allowed(check));
    return cells;
  }

  /** The reading farthest from the hand calculation. A value without a warning goes first. */
  private static String result(Stream<Reading> readings) {
    Comparator<Reading> worst =
        Comparator.comparing((Reading reading) -> !reading.isFlagged() && !reading.isClose())
            .thenComparing(reading -> reading.isRefused() ? 0 : 1)
            .thenComparing(reading -> Math.abs(reading.ratio() - 1));
    return readings.max(worst).map(Table::result).orElse(NOT_RUN);
  }

  private static String result(Reading reading) {
    if (reading.isRefused()) {
      return "refused";
    }
    boolean zero = Math.abs(reading.ratio()) < 1e-6;
    return String.format(
        Locale.ROOT,
        "%s (%.3f)%s",
        zero ? "0" : number(reading.value()),
        zero ? 0 : reading.ratio(),
        reading.isFlagged() ? ", warning" : "");
  }

  private static String allowed(Check check) {
    return check.refusal.isEmpty() ? number(100 * check.tolerance) + "%" : "no value";
  }

  private static String number(double value) {
    // Two steps, so that the last bits of a value like 1.2345 do not choose its fourth digit.
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(10)).round(new MathContext(4));
    return rounded.stripTrailingZeros().toPlainString();
  }
}
