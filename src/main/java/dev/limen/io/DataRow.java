package dev.limen.io;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One line of a table of data, divided into cells.
 *
 * @param numbers the cells that hold a number or a bound
 */
record DataRow(DataLines.WrittenLine line, List<String> cells, BitSet numbers) {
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
