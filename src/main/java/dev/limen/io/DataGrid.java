package dev.limen.io;

import dev.limen.io.DataLines.WrittenLine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of data in rows and columns, with no cell out of its place.
 *
 * @param top the lines above the data
 * @param headers those of them that name the columns or give their units
 */
record DataGrid(
    CellSeparator separator,
    List<DataRow> top,
    List<DataRow> headers,
    List<DataRow> rows,
    List<Integer> numericColumns) {
  /** What stands in place of a value, and not of a heading. */
  private static final Pattern SPOILT_VALUE =
      Pattern.compile("(?is)(ca|approx|about)?\\W*\\d.*|#.+|n[./]?a[.n]?|null|-?inf");

  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  static DataGrid of(Path file, DataLines lines) {
    CellSeparator separator = CellSeparator.of(file, lines.content());
    List<DataRow> all = new ArrayList<>();
    int cells = 0;
    for (WrittenLine line : lines.content()) {
      DataRow row = separator.split(line);
      all.add(row);
      cells += row.width();
      if (cells > DataLines.MOST_CELLS) {
        throw new BadInputException(file, 0, DataLines.LIMITS);
      }
    }
    if (all.stream().noneMatch(DataRow::hasNumber)) {
      throw new BadInputException(
          file,
          0,
          "the table has no numbers."
              + lines.noteOnComments()
              + " Save it as text, such as CSV, with units only in the header.");
    }
    int full = firstFullRow(all);
    List<Integer> numeric = DataRow.numericColumns(all.subList(full, all.size()));
    int first = firstOfData(all, full, numeric);
    List<DataRow> rows = all.subList(first, all.size());
    int start = first;
    while (start > 0 && isHeading(all.get(start - 1), numeric)) {
      start--;
    }
    List<DataRow> headers = headers(file, separator, all.subList(start, first), rows);
    refuseShiftedCells(file, separator, headers, rows);
    List<Integer> columns = DataRow.numericColumns(rows);
    return new DataGrid(
        separator,
        all.subList(0, first),
        Stream.concat(headerInComment(lines, separator, headers, rows), headers.stream())
            .filter(header -> !mayStartOneLate(header, rows, columns))
            .toList(),
        rows,
        columns);
  }

  /** A line such as "#,fc" right above the data, or above their units. */
  private static Stream<DataRow> headerInComment(
      DataLines lines, CellSeparator separator, List<DataRow> headers, List<DataRow> rows) {
    int above = (headers.isEmpty() ? rows : headers).get(0).line().number() - 1;
    return lines.comments().stream()
        .filter(
            line -> line.number() == above && headers.stream().allMatch(h -> h.cell(0).isEmpty()))
        .map(separator::split)
        .filter(
            row -> !row.hasNumber() && row.width() > 1 && row.width() == DataRow.usualWidth(rows));
  }

  /**
   * The column without a heading may be the first, as R writes row names. That matters if a heading
   * would have numbers under it either way.
   */
  private static boolean mayStartOneLate(
      DataRow header, List<DataRow> rows, List<Integer> numeric) {
    return rows.stream().filter(DataRow::hasNumber).allMatch(row -> row.width() > header.width())
        && rows.stream().anyMatch(row -> !row.cell(header.width()).isEmpty())
        && IntStream.range(1, numeric.size())
            .anyMatch(i -> numeric.get(i) == numeric.get(i - 1) + 1);
  }

  /** The first with as many numbers as most rows have. A title has fewer. */
  private static int firstFullRow(List<DataRow> all) {
    int[] counts =
        all.stream()
            .filter(DataRow::hasNumber)
            .mapToInt(row -> row.numbers().cardinality())
            .sorted()
            .toArray();
    int usual = counts[(counts.length - 1) / 2];
    int width = DataRow.usualWidth(all);
    // Notes such as "Diameter;100" may stand above a header that is wider than they are.
    int notes = (int) all.stream().takeWhile(row -> row.width() < width).count();
    int first =
        IntStream.concat(
                IntStream.range(all.get(notes).hasNumber() ? 0 : notes, all.size()),
                IntStream.range(0, notes))
            .filter(i -> all.get(i).numbers().cardinality() >= usual)
            .findFirst()
            .orElseThrow();
    return first + 1 < all.size() && isYears(all.get(first)) && !isYears(all.get(first + 1))
        ? first + 1
        : first;
  }

  private static boolean isYears(DataRow row) {
    return row.numbers().cardinality() > 1 && hasOnlyYears(row);
  }

  private static boolean hasOnlyYears(DataRow row) {
    return row.numbers().stream().allMatch(i -> YEAR.matcher(row.cell(i)).matches());
  }

  private static boolean isHeading(DataRow row, List<Integer> numeric) {
    return numeric.stream().anyMatch(row::hasText) || isYears(row);
  }

  /**
   * Data start under the last heading, even with a gap or a spoilt cell: that is then listed or
   * refused as in any other row.
   */
  private static int firstOfData(List<DataRow> all, int full, List<Integer> numeric) {
    int highest =
        IntStream.range(0, full)
            .filter(i -> isHeading(all.get(i), numeric))
            .filter(i -> all.get(i).width() >= all.get(full).numbers().length())
            .findFirst()
            .orElse(full);
    for (int i = full - 1; i >= 0; i--) {
      DataRow row = all.get(i);
      // "28 days" is a heading too, if there is none above it.
      boolean spoilt =
          i > highest
              && !isYears(row)
              && numeric.stream()
                  .filter(row::hasText)
                  .allMatch(column -> SPOILT_VALUE.matcher(row.cell(column)).matches());
      boolean likeData =
          (i > highest || row.width() == all.get(full).width())
              && (!hasOnlyYears(row) || isNumberedAlike(row.cell(0), all.get(full).cell(0)));
      if (isHeading(row, numeric) && (isYears(row) || !(spoilt || likeData))) {
        return i + 1;
      }
    }
    return (int) all.stream().takeWhile(row -> !row.hasNumber()).count();
  }

  private static boolean isNumberedAlike(String label, String other) {
    String pattern = label.replaceAll("\\d+", "0");
    return pattern.contains("0") && pattern.equals(other.replaceAll("\\d+", "0"));
  }

  /** Those of the headings that fit the rows. Without any, columns are known by their numbers. */
  private static List<DataRow> headers(
      Path file, CellSeparator separator, List<DataRow> headings, List<DataRow> rows) {
    List<DataRow> filled = rows.stream().filter(DataRow::hasNumber).toList();
    int widest = filled.stream().mapToInt(DataRow::width).max().orElse(0);
    int[] ends = filled.stream().mapToInt(row -> row.numbers().length()).sorted().toArray();
    int needed = ends[ends.length / 2];
    int lowest = headings.isEmpty() ? 0 : headings.get(headings.size() - 1).width();
    // Headings of several words would move over the wrong columns.
    if (separator.hidesEmptyCells() && lowest > widest && DataRow.numericColumns(rows).size() > 1) {
      return List.of();
    }
    int longest = separator.hidesEmptyCells() ? Math.max(widest, lowest) : Integer.MAX_VALUE;
    List<DataRow> fitting =
        headings.stream().filter(row -> row.width() >= needed && row.width() <= longest).toList();
    int named =
        (fitting.isEmpty() ? headings : fitting).stream().mapToInt(DataRow::width).max().orElse(0);
    // If a separator has cut the numbers of all rows, none shows the right places.
    if (named > 1
        && (fitting.isEmpty()
            || separator.hidesEmptyCells()
            || filled.stream().allMatch(row -> row.width() > named))) {
      for (DataRow row : filled) {
        if (!row.cell(named).isEmpty() && separator.mayCutNumber(row)) {
          throw unequal(file, separator, row, named, "the header");
        }
      }
    }
    return fitting;
  }

  /**
   * A row of another width is sound if its numbers stand where the other rows have theirs. With
   * visible separators, it may also end early.
   */
  private static void refuseShiftedCells(
      Path file, CellSeparator separator, List<DataRow> headers, List<DataRow> rows) {
    int width = headers.stream().mapToInt(DataRow::width).max().orElse(DataRow.usualWidth(rows));
    boolean mayEndEarly =
        !separator.hidesEmptyCells() && !(separator == CellSeparator.COMMA && headers.isEmpty());
    List<DataRow> regular =
        rows.stream().filter(row -> row.hasNumber() && row.width() == width).toList();
    BitSet numeric = new BitSet();
    DataRow.numericColumns(regular.isEmpty() ? rows : regular).forEach(numeric::set);
    // A remark of two words makes up for an empty cell.
    Optional<DataRow> uneven =
        rows.stream()
            .filter(row -> separator.hidesEmptyCells() && row.hasNumber() && row.width() != width)
            .findFirst();
    for (DataRow row : rows) {
      if ((row.width() == width && uneven.isEmpty())
          || !row.hasNumber()
          || row.numbers().equals(numeric)) {
        continue;
      }
      boolean stray =
          row.numbers().stream()
              .filter(i -> !numeric.get(i))
              .anyMatch(
                  i -> row.width() > width || headers.stream().allMatch(h -> h.cell(i).isEmpty()));
      boolean pushed = row.width() > width && numeric.stream().anyMatch(row::hasText);
      if (stray || pushed || (row.width() <= width && !mayEndEarly)) {
        throw unequal(
            file,
            separator,
            row.width() == width ? uneven.orElseThrow() : row,
            width,
            headers.isEmpty() ? "the usual row" : "the header");
      }
    }
  }

  private static BadInputException unequal(
      Path file, CellSeparator separator, DataRow row, int width, String other) {
    String cure =
        separator.hidesEmptyCells()
            ? "Save the table with semicolons or tabs between its cells."
            : separator == CellSeparator.COMMA && row.width() > width
                ? "Remove thousands separators, put quotes around cells that hold a comma, and give each column a heading."
                : "Give each row one cell for each column.";
    return new BadInputException(
        file,
        row.line().number(),
        "this row has %s and %s has %s, so a value may stand in the wrong column. %s"
            .formatted(Numbers.count(row.width(), "cell"), other, width, cure));
  }
}
