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
  private static final int SHORTEST_COUNT = 4;
  private static final Pattern FREQUENCY =
      Pattern.compile(
          "(?iu)counts?|freq(uency)?|occurrences|anzahl|häufigkeit|(number|no\\.?) of tests");

  /** A single letter, such as N, is as often a name. */
  private static final Pattern UNIT =
      Pattern.compile(
          "[%‰]|°.?|[kMG]?Pa|[kM]Nm?|Nm|[cmµk]m[23²³]?|kg|Hz|[kp]si|kips?|lbf?|(?:[kM]?N|k?g|k?m)/(?:[cm]?m|s|h)\\^?[23²³]?");

  private final Path file;
  private final String text;
  private final DataLines lines;
  private final DataGrid grid;
  private final Map<Integer, DataSample> samples = new ConcurrentHashMap<>();

  private DataTable(Path file, String text) {
    this.file = file;
    this.text = text;
    lines = DataLines.of(file, text);
    grid = DataGrid.of(file, lines);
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

  /** A table's file as text, for a reader that must change it before it is parsed. */
  public static String text(Path file) {
    return DataLines.read(file);
  }

  public static DataTable parse(Path file, String text) {
    return new DataTable(file, text);
  }

  /** The indices of the columns that hold numbers. */
  public List<Integer> numericColumns() {
    return grid.numericColumns();
  }

  /** How many rows hold numbers. */
  public int rowCount() {
    return (int)
        grid.rows().stream()
            .filter(row -> numericColumns().stream().anyMatch(row.numbers()::get))
            .count();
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
            + choices()
            + "."
            + (grid.headers().isEmpty() ? lines.noteOnComments() : ""));
  }

  /** A heading that occurs twice chooses no column. */
  private String choices() {
    Map<String, Long> uses =
        numericColumns().stream()
            .collect(Collectors.groupingBy(this::heading, Collectors.counting()));
    return numericColumns().stream()
        .map(
            i ->
                header(i).isEmpty()
                    ? heading(i)
                    : uses.getOrDefault(heading(i), 0L) > 1
                        ? "%s (%s)".formatted(i + 1, heading(i))
                        : "'" + heading(i) + "'")
        .collect(Collectors.joining(", "));
  }

  private List<DataRow> headersFromBelow() {
    List<DataRow> headers = new ArrayList<>(grid.headers());
    Collections.reverse(headers);
    return headers;
  }

  /** The lowest with a name for the column, or else with its unit. */
  private Optional<DataRow> header(int column) {
    return headersFromBelow().stream()
        .filter(row -> !row.cell(column).matches("|-|[\\[(].*[])]"))
        .min(Comparator.comparing(row -> hasUnits(row, column)));
  }

  private static boolean hasUnits(DataRow header, int column) {
    return UNIT.matcher(header.cell(column)).matches()
        || (header.cell(0).matches("-?") && header.cell(column).matches("[Nmsgt]"));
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
    List<DataRow> rows = cells(column, true);
    for (DataRow row : rows) {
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
    refuseWhatIsNoTest(rows, column, labels[0]);
    return new DataSample(
        tests.stream().mapToDouble(TestRow::value).toArray(),
        above.build().toArray(),
        below.build().toArray(),
        leftOut(column),
        heading(column));
  }

  private void refuseWhatIsNoTest(List<DataRow> rows, int column, int label) {
    // A few sorted tests may be 30, 31, 32, 33 by chance.
    boolean fromOneOrYears =
        rows.stream().anyMatch(row -> row.cell(column).matches("0*1|(19|20)\\d\\d"));
    if (rows.size() >= (fromOneOrYears ? SHORTEST_COUNT : 2 * SHORTEST_COUNT)
        && IntStream.of(1, -1)
            .anyMatch(step -> DataRow.steps(rows, column, step) == rows.size() - 1)) {
      throw refusal(
          rows.get(0).line(),
          "column %s only counts from %s to %s, so it holds no tests. Choose another column. If these are tests, put them in another order."
              .formatted(
                  column + 1, rows.get(0).cell(column), rows.get(rows.size() - 1).cell(column)));
    }
    for (int other : numericColumns()) {
      if (other != column
          && FREQUENCY.matcher(heading(other)).matches()
          && rows.stream().allMatch(row -> row.isWhole(other))
          && rows.stream().map(row -> row.cell(other)).distinct().count() > 1
          && DataRow.steps(rows, other, 1) < rows.size() - 1) {
        throw refusal(
            rows.get(0).line(),
            "column '%s' seems to say how often each value occurs, but a row counts as one test. Give each test a row. If it means something else, rename it."
                .formatted(heading(other)));
      }
    }
    String asHeader = " If it is the header, add a word to each number, as in 28_days.";
    boolean headless = grid.headers().isEmpty();
    Optional<DataRow> stray = StrayRows.byLabel(rows, label);
    if (stray.isPresent()) {
      throw refusal(
          stray.get().line(),
          "the label '%s' stands apart from the others, so this row seems to be no test. %s If it is a test, label it like the others, with no blank line before it.%s"
              .formatted(
                  DataLines.excerpt(stray.get().cell(label)),
                  NO_TEST,
                  headless && stray.get().equals(rows.get(0)) ? asHeader : ""));
    }
    if (headless && StrayRows.startsWithHeadings(rows)) {
      throw refusal(
          rows.get(0).line(),
          "only this row has whole numbers, so it seems to be no test."
              + asHeader
              + " If it is a test, put a header above it.");
    }
    Optional<DataRow> runOut = RunOutMarks.find(grid.headers(), rows);
    if (runOut.isPresent()) {
      throw refusal(
          runOut.get().line(),
          "this row is marked as a run-out, but its value would count as a failure. In each such row, write > before the value at which the test ended, as in >2000000. If it is no run-out, remove the mark.");
    }
  }

  /** The rows with a cell in a column. Any but a number is refused, so that none is lost unseen. */
  private List<DataRow> cells(int column, boolean takesBounds) {
    List<DataRow> filled = grid.rows().stream().filter(row -> !row.cell(column).isEmpty()).toList();
    refuseNamedSummaries(filled);
    for (DataRow row : filled) {
      String cell = row.cell(column);
      if (row.hasText(column) || (!takesBounds && row.isBound(column))) {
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
    List<LeftOutLine> left = new ArrayList<>();
    Optional<DataRow> header = header(column);
    lines.rules().forEach(line -> left.add(line.leftOut("rule")));
    lines.comments().stream()
        .filter(line -> !header.map(DataRow::line).equals(Optional.of(line)))
        .forEach(line -> left.add(line.leftOut("comment")));
    grid.top().stream()
        .filter(row -> !header.equals(Optional.of(row)))
        .forEach(row -> left.add(row.line().leftOut("title")));
    grid.rows().stream()
        .filter(row -> row.cell(column).isEmpty())
        .forEach(row -> left.add(row.line().leftOut("empty cell")));
    return left.stream().sorted(Comparator.comparingInt(LeftOutLine::line)).toList();
  }

  private BadInputException refusal(DataLines.WrittenLine line, String message) {
    return new BadInputException(file, line.number(), message);
  }
}
