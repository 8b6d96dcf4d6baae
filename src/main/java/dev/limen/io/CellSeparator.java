package dev.limen.io;

import dev.limen.io.DataLines.WrittenLine;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.function.Uncheck;

/** What divides the cells of a table of data. */
enum CellSeparator {
  SEMICOLON(';'),
  TAB('\t'),
  BAR('|'),
  COMMA(','),
  /** Any run of them. */
  BLANKS(' '),
  /** Two blanks or more, in aligned columns whose cells hold single ones. */
  GAP('\0'),
  /** For a table of one column. */
  NONE('\0');

  /** So many lines, of so many characters, are looked at to find the separator. */
  private static final int SAMPLE = 1000;

  private static final int SAMPLE_LENGTH = 10_000;

  /** So many rows that count up by one are numbered, and do not do so by chance. */
  private static final int FEWEST_NUMBERED = 4;

  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern WIDE_SPACES = Pattern.compile("\\s{2,}");
  private static final Pattern DITTO = Pattern.compile("(?<=^|[;,\t|])\"(?=[;,\t|][^\"]*$)");
  private static final Pattern UNIT = Pattern.compile("(?<=[^\\s\\d\\])]) (?=[\\[(][^\\s\\d])");

  private final char mark;

  CellSeparator(char mark) {
    this.mark = mark;
  }

  /** Whether an empty cell leaves no trace, so that those after it move left. */
  boolean hidesEmptyCells() {
    return this == BLANKS || this == GAP;
  }

  /** Whether two neighbours in a row may be the parts of one number. */
  boolean mayCutNumber(DataRow row) {
    return IntStream.range(1, row.width())
        .anyMatch(
            i -> row.numbers().get(i) && CellNumber.isNumber(row.cell(i - 1) + mark + row.cell(i)));
  }

  DataRow split(WrittenLine line) {
    String text =
        switch (this) {
          // A unit in brackets belongs to the heading before it.
          case BLANKS ->
              UNIT.matcher(SPACES.matcher(line.text().strip()).replaceAll(" ")).replaceAll("");
          case GAP -> WIDE_SPACES.matcher(line.text().strip()).replaceAll("\0");
          default ->
              line.hasOddQuotes() ? DITTO.matcher(line.text()).replaceAll("''") : line.text();
        };
    // A parser for each line is slow, and only quotes need one.
    Stream<String> cells =
        text.indexOf('"') < 0
            ? Stream.of(text.split(this == BAR ? "\\|" : String.valueOf(mark), -1))
            : Uncheck.get(() -> CSVParser.parse(text, format()).getRecords().get(0)).stream();
    return DataRow.of(line, cells.map(String::strip).toList());
  }

  private CSVFormat format() {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(mark)
        .setIgnoreSurroundingSpaces(true)
        .setLenientEof(true)
        .setTrailingData(true)
        .get();
  }

  static CellSeparator of(Path file, List<WrittenLine> lines) {
    List<WrittenLine> sample =
        lines.stream()
            .limit(SAMPLE)
            .map(
                line ->
                    new WrittenLine(
                        line.number(),
                        line.block(),
                        line.text().substring(0, Math.min(line.text().length(), SAMPLE_LENGTH))))
            .toList();
    CellSeparator found =
        Stream.of(SEMICOLON, TAB, BAR, COMMA, BLANKS)
            .filter(candidate -> candidate.divides(file, candidate.split(sample)))
            .findFirst()
            .orElse(NONE);
    return found == BLANKS && isAligned(BLANKS.split(sample), GAP.split(sample)) ? GAP : found;
  }

  private List<DataRow> split(List<WrittenLine> lines) {
    return lines.stream().map(this::split).toList();
  }

  private boolean divides(Path file, List<DataRow> all) {
    List<DataRow> body = all.stream().dropWhile(row -> !row.hasNumber()).toList();
    List<DataRow> rows = body.stream().filter(DataRow::hasNumber).toList();
    int width = DataRow.usualWidth(rows);
    if (width < 2
        || rows.size() < 2
        || 2 * body.stream().filter(row -> row.width() > 1).count() < body.size()) {
      return false;
    }
    // The mark divides cells for sure if many rows have it outside numbers. A title may do so too.
    List<DataRow> data =
        rows.stream().dropWhile(row -> !standsInNumbers(row.line().text())).toList();
    if (2 * data.size() <= rows.size()
        || 10 * data.stream().filter(row -> !standsInNumbers(row.line().text())).count()
            > 3L * data.size()) {
      return true;
    }
    int first = all.indexOf(data.get(0));
    while (first > 0
        && all.get(first - 1).width() > 1
        && standsInNumbers(all.get(first - 1).line().text())) {
      first--;
    }
    List<DataRow> headers =
        all.subList(0, first).stream().filter(row -> row.width() == width).toList();
    if (isNumbered(data) && (first == 0 || !headers.isEmpty())) {
      return true;
    }
    boolean twoInALine =
        this == COMMA && data.get(0).line().text().matches(".*\\d,\\d+\\s.*\\d,\\d.*");
    if (twoInALine || (first > 0 && !headers.contains(all.get(first - 1)))) {
      return false;
    }
    // "Failure load" and "strength, MPa" may be one heading or two.
    if (first > 0 && this == COMMA && !all.get(first - 1).line().text().contains(", ")) {
      return true;
    }
    throw new BadInputException(
        file,
        data.get(0).line().number(),
        "'%s' may hold one number or two. Divide columns by semicolons, or give a lone column a heading of one word."
            .formatted(DataLines.excerpt(data.get(0).line().text())));
  }

  /** Whether each of these marks in a line may be part of a number. */
  private boolean standsInNumbers(String line) {
    return switch (this) {
      case COMMA ->
          SPACES
              .splitAsStream(line)
              .allMatch(word -> word.indexOf(mark) < 0 || CellNumber.isNumber(word));
      case BLANKS -> CellNumber.isNumber(line.strip());
      default -> false;
    };
  }

  private static boolean isNumbered(List<DataRow> rows) {
    return rows.size() >= FEWEST_NUMBERED
        && IntStream.range(0, rows.size())
            .allMatch(i -> rows.get(i).cell(0).equals(Integer.toString(i + 1)));
  }

  /** Whether gaps give an even table where single blanks do not, or would cut its numbers. */
  private static boolean isAligned(List<DataRow> byBlanks, List<DataRow> byGaps) {
    long cut =
        byGaps.stream()
            .filter(row -> row.numbers().stream().anyMatch(i -> row.cell(i).contains(" ")))
            .count();
    return isEven(byGaps)
        ? cut > 0 || !isEven(byBlanks)
        : DataRow.usualWidth(byGaps) > 1 && 2 * cut > byGaps.size();
  }

  /** Whether the rows with numbers, and the line above them, have one width. */
  private static boolean isEven(List<DataRow> rows) {
    int width = DataRow.usualWidth(rows);
    int first = (int) rows.stream().takeWhile(row -> !row.hasNumber()).count();
    return width > 1
        && (first == 0 || rows.get(first - 1).width() == width)
        && rows.stream().filter(DataRow::hasNumber).allMatch(row -> row.width() == width);
  }
}
