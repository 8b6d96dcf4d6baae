package dev.limen.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a row at either end that is no test by its form, such as a required value or a header. */
final class StrayRows {
  private static final int FEWEST_TESTS = 4;
  private static final int LONGEST_FOOTER = 2;

  /** A number in brackets, as in "Required (28 days)", numbers no test. */
  private static final Pattern NUMBERED = Pattern.compile("^[(\\[]?[^(\\[]*\\d");

  private StrayRows() {}

  /** One without a number above or below S1, S2, ..., or with a new name under a blank line. */
  static Optional<DataRow> byLabel(List<DataRow> rows, int label) {
    List<DataRow> tests =
        rows.stream()
            .dropWhile(row -> !isNumbered(row, label))
            .takeWhile(row -> isNumbered(row, label))
            .toList();
    List<DataRow> others = rows.stream().filter(row -> !isNumbered(row, label)).toList();
    if (tests.size() + others.size() == rows.size()
        && tests.size() > others.size()
        && areNumberedInTurn(tests, label)) {
      return others.stream().findFirst();
    }
    List<DataRow> body =
        rows.stream().takeWhile(row -> row.line().block() == rows.get(0).line().block()).toList();
    return body.size() < FEWEST_TESTS || rows.size() - body.size() > LONGEST_FOOTER
        ? Optional.empty()
        : rows.stream()
            .skip(body.size())
            .filter(row -> row.hasText(label) && !isNumbered(row, label))
            .filter(
                row -> body.stream().noneMatch(test -> test.cell(label).equals(row.cell(label))))
            .findFirst();
  }

  /** Whether the first row has only whole numbers, as ages are, and no row under it has any. */
  static boolean startsWithHeadings(List<DataRow> rows) {
    if (rows.size() <= FEWEST_TESTS) {
      return false;
    }
    DataRow first = rows.get(0);
    int[] columns = first.numbers().stream().toArray();
    return columns.length > 1
        && IntStream.of(columns)
            .allMatch(i -> first.isWhole(i) && rows.stream().skip(1).noneMatch(r -> r.isWhole(i)));
  }

  private static boolean isNumbered(DataRow row, int label) {
    return NUMBERED.matcher(row.cell(label)).find();
  }

  /** A grade such as C30 repeats itself, and a column of measurements does not count. */
  private static boolean areNumberedInTurn(List<DataRow> tests, int label) {
    long telling =
        DataRow.numericColumns(tests).contains(label)
            ? DataRow.steps(tests, label, 1) + DataRow.steps(tests, label, -1)
            : tests.stream().map(row -> row.cell(label)).distinct().count();
    return tests.size() >= FEWEST_TESTS && 2 * telling > tests.size();
  }
}
