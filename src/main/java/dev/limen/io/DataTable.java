package dev.limen.io;

import dev.limen.io.DataSample.LeftOutLine;
import dev.limen.io.SummaryRows.TestRow;
import java.lang.ref.SoftReference;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Numbers in a table as people save it: with any separator and way to write numbers, and with
 * titles above the header. What cannot be read with certainty is refused with a {@link
 * BadInputException}.
 */
public final class DataTable {
  /** A sweep reads its study again for each value. */
  private static final Map<Path, SoftReference<DataTable>> READ = new ConcurrentHashMap<>();

  private static final String NO_TEST = "Remove it, or start it with #.";
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final int MOST_LABELS = 3;

  private final Path file;
  private final String text;
  private final List<LeftOutLine> comments;
  private final DataGrid grid;
  private final Map<Integer, DataSample> samples = new ConcurrentHashMap<>();

  private DataTable(Path file, String text) {
    this.file = file;
    this.text = text;
    DataLines lines = DataLines.of(file, text);
    comments = lines.comments();
    grid = DataGrid.of(file, lines.content());
  }

  /** Parses the file, unless its text is the same as the last time. */
  public static DataTable read(Path file) {
    String text = DataLines.read(file);
    DataTable table =
        Optional.ofNullable(READ.get(file))
            .map(SoftReference::get)
            .filter(known -> known.text.equals(text))
            .orElseGet(() -> new DataTable(file, text));
    READ.put(file, new SoftReference<>(table));
    return table;
  }

  /** The indices of the columns that hold numbers. */
  public List<Integer> numericColumns() {
    return grid.numericColumns();
  }

  /**
   * Finds a column.
   *
   * @param name its heading, in any letter case and with or without a unit; or its number from 1;
   *     or empty for the only one
   * @throws IllegalArgumentException with the choices
   */
  public int find(String name) {
    List<Integer> numeric = numericColumns();
    if (name.isEmpty() && numeric.size() == 1) {
      return numeric.get(0);
    }
    for (String ending :
        name.isEmpty() ? List.<String>of() : List.of("", "\\s*[\\[(/,].*", "[\\s_].*")) {
      Pattern heading = Pattern.compile("(?iu)" + Pattern.quote(name) + ending);
      for (DataRow header : headersFromBelow()) {
        List<Integer> named =
            numeric.stream().filter(i -> heading.matcher(header.cell(i)).matches()).toList();
        if (named.size() == 1) {
          return named.get(0);
        }
      }
    }
    if (name.matches("\\d{1,6}") && numeric.contains(Integer.parseInt(name) - 1)) {
      return Integer.parseInt(name) - 1;
    }
    // A column that is mostly text is refused by its first such cell.
    for (DataRow header : grid.headers()) {
      for (int i = 0; i < header.width(); i++) {
        if (!name.isEmpty() && header.cell(i).equalsIgnoreCase(name) && !numeric.contains(i)) {
          cells(i, true);
        }
      }
    }
    if (numeric.isEmpty()) {
      throw new IllegalArgumentException(
          file.getFileName()
              + " has no column that is mostly numbers. Write units only in the header.");
    }
    throw new IllegalArgumentException(
        file.getFileName()
            + (name.isEmpty() ? " has several columns" : " has no one column '" + name + "'")
            + " of numbers"
            + (grid.headers().isEmpty() ? ", and no header with one heading for each column" : "")
            + ". Give column: one of "
            + numeric.stream()
                .map(i -> header(i).isPresent() ? "'" + heading(i) + "'" : heading(i))
                .collect(Collectors.joining(", "))
            + ".");
  }

  private List<DataRow> headersFromBelow() {
    List<DataRow> headers = new ArrayList<>(grid.headers());
    Collections.reverse(headers);
    return headers;
  }

  /** The lowest with a name for the column, and not a unit in brackets. */
  private Optional<DataRow> header(int column) {
    return headersFromBelow().stream()
        .filter(row -> !row.cell(column).matches("|-|[\\[(].*[])]"))
        .findFirst();
  }

  /** Without a header, the column's number from 1. */
  public String heading(int column) {
    return header(column).map(row -> DataLines.excerpt(row.cell(column))).orElse("" + (column + 1));
  }

  /** A column of a curve: it has a plain number in each row that has any. */
  public double[] column(int index) {
    for (DataRow row : grid.rows()) {
      if (row.cell(index).isEmpty() && numericColumns().stream().anyMatch(row.numbers()::get)) {
        throw refusal(row.line(), "this row has an empty cell. Fill it, or start the line with #.");
      }
    }
    ColumnNumbers numbers = new ColumnNumbers(file, grid, index);
    return cells(index, false).stream().mapToDouble(row -> value(row, numbers.read(row))).toArray();
  }

  /** A column of tests. It may have empty cells and bounds, but no row that sums up the others. */
  public DataSample sample(int column) {
    DataSample known = samples.computeIfAbsent(column, this::readSample);
    return new DataSample(
        known.values().clone(),
        known.above().clone(),
        known.below().clone(),
        known.leftOut(),
        known.column());
  }

  private DataSample readSample(int column) {
    ColumnNumbers numbers = new ColumnNumbers(file, grid, column);
    // The label is in the first other column, and in any of text before the values.
    int[] labels =
        IntStream.range(0, Math.max(2, column))
            .filter(i -> i != column && (i == 0 || column == 0 || !numericColumns().contains(i)))
            .limit(MOST_LABELS)
            .toArray();
    List<TestRow> tests = new ArrayList<>();
    DoubleStream.Builder above = DoubleStream.builder();
    DoubleStream.Builder below = DoubleStream.builder();
    for (DataRow row : cells(column, true)) {
      BigDecimal number = numbers.read(row);
      double value = value(row, number);
      switch (row.cell(column).charAt(0)) {
        case '>', '≥' -> above.add(value);
        case '<', '≤' -> below.add(value);
        default ->
            tests.add(
                TestRow.of(
                    row.line(),
                    number,
                    IntStream.of(labels).mapToObj(row::cell).collect(Collectors.joining(";"))));
      }
    }
    SummaryRows.find(tests)
        .ifPresent(
            found -> {
              throw refusal(
                  found.row().line(),
                  "this row holds the %s of %s other values, so it seems to be no test. %s If it is a test, move it between two others."
                      .formatted(found.statistic().noun(), found.others(), NO_TEST));
            });
    return new DataSample(
        tests.stream().mapToDouble(TestRow::value).toArray(),
        above.build().toArray(),
        below.build().toArray(),
        leftOut(column),
        heading(column));
  }

  /** The rows with a cell in a column. Any but a number is refused, so that none is lost unseen. */
  private List<DataRow> cells(int column, boolean takesBounds) {
    List<DataRow> filled = grid.rows().stream().filter(row -> !row.cell(column).isEmpty()).toList();
    refuseNamedSummaries(filled);
    for (DataRow row : filled) {
      String cell = row.cell(column);
      if (row.hasText(column) || (!takesBounds && "<>≤≥".indexOf(cell.charAt(0)) >= 0)) {
        throw refusal(
            row.line(),
            "'%s' is not a number. Correct it, leave the cell empty, or start the line with #."
                .formatted(DataLines.excerpt(cell)));
      }
    }
    return filled;
  }

  private void refuseNamedSummaries(List<DataRow> rows) {
    Map<String, Boolean> known = new HashMap<>();
    Map<Integer, List<DataRow>> named = new TreeMap<>();
    for (DataRow row : rows) {
      for (int i = 0; i < row.width(); i++) {
        if (row.hasText(i)
            && known.computeIfAbsent(withoutCount(row.cell(i)), SampleStatistic::isNameOfOne)) {
          named.computeIfAbsent(i, unused -> new ArrayList<>()).add(row);
        }
      }
    }
    // In every row, as "max" beside each year's flood, the word says what was measured.
    for (List<DataRow> summaries : named.values()) {
      if (summaries.size() < rows.size()) {
        throw refusal(
            summaries.get(0).line(),
            "this row sums up the others, and is no measurement. "
                + NO_TEST
                + " If it is a test, name it otherwise.");
      }
    }
  }

  /** So that the labels S1 to S99999 are looked at as a few. */
  private static String withoutCount(String label) {
    return DIGITS.matcher(label).replaceAll("0");
  }

  private double value(DataRow row, BigDecimal number) {
    double value = Double.parseDouble(number.toString());
    if (Double.isInfinite(value)) {
      throw refusal(row.line(), number + " is too large for a number. Correct it.");
    }
    return value;
  }

  private List<LeftOutLine> leftOut(int column) {
    List<LeftOutLine> lines = new ArrayList<>(comments);
    Optional<DataRow> header = header(column);
    grid.top().stream()
        .filter(row -> !header.equals(Optional.of(row)))
        .forEach(row -> lines.add(row.line().leftOut("title")));
    grid.rows().stream()
        .filter(row -> row.cell(column).isEmpty())
        .forEach(row -> lines.add(row.line().leftOut("empty cell")));
    return lines.stream().sorted(Comparator.comparingInt(LeftOutLine::line)).toList();
  }

  private BadInputException refusal(DataLines.WrittenLine line, String message) {
    return new BadInputException(file, line.number(), message);
  }
}
