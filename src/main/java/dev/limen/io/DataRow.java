package dev.limen.io;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One line of a table of data, divided into cells.
 *
 * @param numbers the cells that hold a number or a bound
 */
record DataRow(DataLines.WrittenLine line, List<String> cells, BitSet numbers) {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,18}");

  static DataRow of(DataLines.WrittenLine line, List<String> cells) {
    BitSet numbers = new BitSet();
    for (int i = 0; i < cells.size(); i++) {
      numbers.set(i, CellNumber.isNumber(cells.get(i)));
    }
    return new DataRow(line, cells, numbers);
  }

  int width() {
    return cells.size();
  }

  /** Empty beyond the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean hasNumber() {
    return !numbers.isEmpty();
  }

  boolean hasText(int column) {
    return !cell(column).isEmpty() && !numbers.get(column);
  }

  boolean isBound(int column) {
    return numbers.get(column) && "<>≤≥".indexOf(cell(column).charAt(0)) >= 0;
  }

  boolean isWhole(int column) {
    return WHOLE.matcher(cell(column)).matches();
  }

  /** How often a whole number in a column is so much more than the one above it. */
  static long steps(List<DataRow> rows, int column, int step) {
    long[] whole =
        rows.stream()
            .filter(row -> row.isWhole(column))
            .mapToLong(row -> Long.parseLong(row.cell(column)))
            .toArray();
    return IntStream.range(1, whole.length).filter(i -> whole[i] - whole[i - 1] == step).count();
  }

  /** The median over the rows that hold a number; 0 if none does. */
  static int usualWidth(List<DataRow> rows) {
    int[] widths =
        rows.stream().filter(DataRow::hasNumber).mapToInt(DataRow::width).sorted().toArray();
    return widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  /** The columns in which most cells that are not empty hold a number. */
  static List<Integer> numericColumns(List<DataRow> rows) {
    int[] lead = new int[rows.stream().mapToInt(DataRow::width).max().orElse(0)];
    for (DataRow row : rows) {
      for (int i = 0; i < row.width(); i++) {
        lead[i] += row.numbers.get(i) ? 1 : row.hasText(i) ? -1 : 0;
      }
    }
    return IntStream.range(0, lead.length).filter(i -> lead[i] > 0).boxed().toList();
  }
}
