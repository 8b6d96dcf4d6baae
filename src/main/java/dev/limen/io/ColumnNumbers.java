package dev.limen.io;

import static dev.limen.io.CellNumber.DECIMAL_COMMA;
import static dev.limen.io.CellNumber.DECIMAL_POINT;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the numbers of one column, and decides from the table whether 31,200 is 31.2 or 31200. */
final class ColumnNumbers {
  private final Path file;
  private final DataGrid grid;
  private final int column;
  private final List<DataRow> rows;

  /** For a cell with two readings: the way to read it, by the mark that it holds. */
  private final Map<CellNumber, CellNumber> decided = new EnumMap<>(CellNumber.class);

  ColumnNumbers(Path file, DataGrid grid, int column) {
    this.file = file;
    this.grid = grid;
    this.column = column;
    rows = grid.rows().stream().filter(row -> row.numbers().get(column)).toList();
  }

  /** The row must hold a number in this column. */
  BigDecimal read(DataRow row) {
    String cell = row.cell(column);
    if (!hasTwoReadings(cell)) {
      return readPlain(cell);
    }
    CellNumber asDecimal = cell.indexOf('.') >= 0 ? DECIMAL_POINT : DECIMAL_COMMA;
    return decided.computeIfAbsent(asDecimal, unused -> decide(row, asDecimal)).read(cell);
  }

  private CellNumber decide(DataRow row, CellNumber asDecimal) {
    CellNumber asThousands = asDecimal.other();
    Set<CellNumber> inColumn = shownBy(List.of(column));
    if (inColumn.equals(Set.of(asDecimal))) {
      return asDecimal;
    }
    Set<CellNumber> shown = inColumn.isEmpty() ? shownBy(grid.numericColumns()) : inColumn;
    // Semicolons divide the cells where the comma is the decimal mark.
    boolean semicolons = grid.separator() == CellSeparator.SEMICOLON;
    boolean decimalIsUsual =
        asDecimal == DECIMAL_COMMA ? semicolons : !semicolons && !shown.contains(DECIMAL_COMMA);
    Set<CellNumber> clues = EnumSet.noneOf(CellNumber.class);
    clues.addAll(shown);
    clues.addAll(bySize(row.cell(column), asDecimal));
    if (decimalIsUsual && inColumn.isEmpty()) {
      clues.add(asDecimal);
    }
    if (clues.size() == 1) {
      return clues.iterator().next();
    }
    String cell = row.cell(column);
    throw new BadInputException(
        file,
        row.line().number(),
        ("'%s' may be %s or %s. If the %s separates thousands, save the column without it."
                + " If it is the decimal mark, use no other in the column, and write this value as %s0.")
            .formatted(
                cell,
                asDecimal.read(cell).stripTrailingZeros().toPlainString(),
                asThousands.read(cell),
                asDecimal == DECIMAL_POINT ? "point" : "comma",
                cell));
  }

  /** The ways of writing that some cell proves, as 0,125 and 1.200,5 prove a decimal comma. */
  private Set<CellNumber> shownBy(Collection<Integer> columns) {
    Set<CellNumber> shown = EnumSet.noneOf(CellNumber.class);
    Set<Integer> wanted = Set.copyOf(columns);
    for (DataRow row : grid.rows()) {
      row.numbers().stream()
          .filter(wanted::contains)
          .mapToObj(row::cell)
          .filter(ColumnNumbers::hasMark)
          .forEach(
              cell ->
                  Stream.of(CellNumber.values())
                      .filter(way -> !shown.contains(way) && !way.other().fits(cell))
                      .forEach(shown::add));
    }
    return shown;
  }

  /** The reading that is nearer to the column's plain numbers, as 1200 is to 950; or none. */
  private Set<CellNumber> bySize(String cell, CellNumber asDecimal) {
    DoubleSummaryStatistics plain =
        rows.stream()
            .map(row -> row.cell(column))
            .filter(other -> !hasTwoReadings(other))
            .mapToDouble(other -> magnitude(readPlain(other)))
            .filter(Double::isFinite)
            .summaryStatistics();
    double between =
        (magnitude(asDecimal.read(cell)) + magnitude(asDecimal.other().read(cell))) / 2;
    if (plain.getCount() == 0) {
      return Set.of();
    }
    return Set.of(plain.getAverage() < between ? asDecimal : asDecimal.other());
  }

  private static double magnitude(BigDecimal number) {
    return Math.log(Math.abs(number.doubleValue()));
  }

  private static BigDecimal readPlain(String cell) {
    return (DECIMAL_POINT.fits(cell) ? DECIMAL_POINT : DECIMAL_COMMA).read(cell);
  }

  private static boolean hasMark(String cell) {
    return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
  }

  private static boolean hasTwoReadings(String cell) {
    return hasMark(cell) && DECIMAL_COMMA.fits(cell) && DECIMAL_POINT.fits(cell);
  }
}
