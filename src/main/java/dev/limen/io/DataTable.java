package dev.limen.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.function.Uncheck;

/**
 * Numbers in a table as spreadsheets save it: with semicolons, tabs, commas or blanks, with decimal
 * commas where no comma divides the cells, and with titles above the header.
 */
public final class DataTable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern COMMA_NUMBER =
      Pattern.compile("[-+]?(\\d{1,3}(\\.\\d{3})+|\\d*),\\d+([eE][-+]?\\d+)?");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(mean|average|avg|median|sum|total|std|stdev|sd|cov|min|max|mittelwert|summe)\\b\\W*");
  private static final Pattern BOUND = Pattern.compile("^([<>]=?|[≤≥])\\s*");
  private static final long LARGEST = 1 << 24;

  private final Path file;
  private final List<TableRow> rows;
  private final List<String> header;

  private record TableRow(int line, List<String> cells) {
    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }
  }

  /** Throws a {@link BadInputException} if the file cannot be read, or has no numbers. */
  public DataTable(Path file) {
    this.file = file;
    List<String> lines = lines();
    List<TableRow> all = split(lines, separator(lines));
    int width = usualWidth(all);
    // A header may hold a number, such as a year, but has fewer than the rows.
    long usual =
        all.stream()
            .map(DataTable::numbersIn)
            .filter(count -> count > 0)
            .sorted()
            .skip(all.stream().filter(row -> numbersIn(row) > 0).count() / 2)
            .findFirst()
            .orElse(1L);
    int first =
        IntStream.range(0, all.size())
            .filter(i -> numbersIn(all.get(i)) >= usual && all.get(i).cells.size() >= width)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        file, 0, "the table has no numbers. Save it as text, such as CSV."));
    while (first > 0
        && numbersIn(all.get(first - 1)) > 0
        && all.get(first - 1).cells.stream()
            .allMatch(cell -> cell.isEmpty() || !Double.isNaN(number(cell)))) {
      first--;
    }
    // Under a whole header, a row in which a cell starts with a number is data, so that a bad cell
    // in it is refused.
    int top = first;
    while (top > 0
        && all.get(top - 1).cells.stream().anyMatch(cell -> NUMBER.matcher(cell).lookingAt())) {
      top--;
    }
    if (top > 0
        && all.get(top - 1).cells.stream().filter(cell -> !cell.isEmpty()).count() >= width) {
      first = top;
    }
    header =
        first == 0
            ? List.of()
            : all.subList(0, first).stream()
                .map(TableRow::cells)
                .filter(cells -> cells.size() >= width)
                .reduce((above, below) -> isUnits(below) ? above : below)
                .orElse(List.of());
    rows = all.subList(first, all.size());
  }

  private List<String> lines() {
    if (!Files.isRegularFile(file) || file.toFile().length() > LARGEST) {
      throw new BadInputException(
          file,
          0,
          "there is no such file, or it is over 16 MB. Give the table's path from the study's folder.");
    }
    try (InputStream input = TextFiles.open(file)) {
      String text = TextFiles.decode(input.readAllBytes());
      return (text.indexOf('\0') < 0 ? text : "")
          .replace('\u00A0', ' ')
          .replace('\u2212', '-')
          .lines()
          .toList();
    } catch (IOException failure) {
      throw new BadInputException(file, 0, "the table cannot be read. Check its permissions.");
    }
  }

  /** A blank stands for any run of blanks, and a zero for a table of one column. */
  private char separator(List<String> lines) {
    for (char candidate : ";\t|, ".toCharArray()) {
      List<TableRow> rows = split(lines, candidate);
      int width = usualWidth(rows);
      if (width < 2) {
        continue;
      }
      boolean mayBeDecimals =
          candidate == ','
              && rows.stream()
                  .filter(row -> numbersIn(row) > 0)
                  .allMatch(row -> String.join(",", row.cells).matches("[-+]?\\d+(,\\d+)?"));
      List<TableRow> titles = rows.stream().takeWhile(row -> numbersIn(row) == 0).toList();
      if (mayBeDecimals && titles.isEmpty()) {
        throw new BadInputException(
            file,
            0,
            "its commas may be decimal ones or divide two columns. Add a header, or save it with semicolons.");
      }
      if (!mayBeDecimals || titles.get(titles.size() - 1).cells.size() == width) {
        return candidate;
      }
    }
    return 0;
  }

  private static List<TableRow> split(List<String> lines, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrim(true)
            .setLenientEof(true)
            .setTrailingData(true)
            .get();
    List<TableRow> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = separator == ' ' ? lines.get(i).strip().replaceAll("\\s+", " ") : lines.get(i);
      if (!line.isBlank() && !line.startsWith("#")) {
        List<String> cells =
            Uncheck.get(() -> CSVParser.parse(line, format).getRecords().get(0).toList());
        if (!String.join("", cells).isEmpty()) {
          rows.add(new TableRow(i + 1, cells));
        }
      }
    }
    return rows;
  }

  /** The median over the rows that hold a number. */
  private static int usualWidth(List<TableRow> rows) {
    int[] widths =
        rows.stream()
            .filter(row -> numbersIn(row) > 0)
            .mapToInt(row -> row.cells.size())
            .sorted()
            .toArray();
    return widths.length == 0 || 2 * widths.length < rows.size() ? 0 : widths[widths.length / 2];
  }

  private static long numbersIn(TableRow row) {
    return row.cells.stream().filter(cell -> !Double.isNaN(number(cell))).count();
  }

  private static boolean isUnits(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("|-|[\\[(].*[])]"));
  }

  private static double number(String written) {
    String cell = BOUND.matcher(written).replaceFirst("");
    String plain =
        COMMA_NUMBER.matcher(cell).matches() ? cell.replace(".", "").replace(',', '.') : cell;
    return NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
  }

  /** The indices of the columns that hold numbers. */
  public List<Integer> numericColumns() {
    return IntStream.range(0, rows.stream().mapToInt(row -> row.cells.size()).max().orElse(0))
        .filter(
            column ->
                2 * rows.stream().filter(row -> !Double.isNaN(number(row.cell(column)))).count()
                    > rows.stream().filter(row -> !row.cell(column).isEmpty()).count())
        .boxed()
        .toList();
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
    for (String ending : List.of("", "\\s*[\\[(/].*", "[\\s_].*")) {
      List<Integer> named =
          numeric.stream()
              .filter(
                  i ->
                      name.isEmpty()
                          || (i < header.size()
                              && header.get(i).matches("(?iu)" + Pattern.quote(name) + ending)))
              .toList();
      if (named.size() == 1) {
        return named.get(0);
      }
    }
    if (name.matches("\\d{1,6}") && numeric.contains(Integer.parseInt(name) - 1)) {
      return Integer.parseInt(name) - 1;
    }
    throw new IllegalArgumentException(
        file.getFileName()
            + (name.isEmpty() ? " has several columns" : " has no one column '" + name + "'")
            + " of numbers. Give column: one of "
            + numeric.stream()
                .map(i -> i < header.size() ? "'" + header.get(i) + "'" : "" + (i + 1))
                .collect(Collectors.joining(", "))
            + ".");
  }

  /**
   * The numbers of a column, less its empty cells. Anything else in it is refused, so that no value
   * is lost unseen.
   */
  public double[] column(int index) {
    return read(index, false).values();
  }

  /** Like {@link #column}, but takes bounds such as {@code >1370}. */
  public DataSample sample(int column) {
    return read(column, true);
  }

  private DataSample read(int index, boolean takesBounds) {
    DoubleStream.Builder values = DoubleStream.builder();
    DoubleStream.Builder above = DoubleStream.builder();
    DoubleStream.Builder below = DoubleStream.builder();
    List<DataSample.LeftOutLine> leftOut = new ArrayList<>();
    for (TableRow row : rows) {
      String cell = row.cell(index);
      if (cell.isEmpty()) {
        leftOut.add(new DataSample.LeftOutLine(row.line, "empty cell"));
        continue;
      }
      if (row.cells.stream().anyMatch(other -> SUMMARY.matcher(other).matches())) {
        throw new BadInputException(
            file,
            row.line,
            "this row sums up the others, and is no measurement. Remove it, or start it with #.");
      }
      if (!Double.isFinite(number(cell)) || (!takesBounds && BOUND.matcher(cell).find())) {
        throw new BadInputException(
            file,
            row.line,
            "'"
                + cell
                + "' is not a number. Correct it, leave the cell empty, or start the line with #.");
      }
      (cell.matches("[>≥].*") ? above : cell.matches("[<≤].*") ? below : values).add(number(cell));
    }
    return new DataSample(
        values.build().toArray(), above.build().toArray(), below.build().toArray(), leftOut);
  }
}
