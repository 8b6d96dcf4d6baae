package dev.limen.solver.table;

import dev.limen.io.Numbers;
import dev.limen.solver.Output;
import dev.limen.solver.Reduction;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses cells of a table of numbers.
 *
 * @param file the path in a run's folder, with forward slashes
 * @param columns counted from 1; empty for a table that has only one
 * @param formulas if there are any, they stand in for the columns, which are then those that they
 *     use
 * @param time a value of the first column, at which to read between two rows
 */
public record TableOutput(
    String file,
    List<Integer> columns,
    RowSelection rows,
    List<RowFormula> formulas,
    OptionalDouble time)
    implements RowOutput {
  public TableOutput {
    columns =
        Stream.concat(
                columns.stream(), formulas.stream().flatMap(formula -> formula.columns().stream()))
            .distinct()
            .sorted()
            .toList();
  }

  public TableOutput(String file, List<Integer> columns, RowSelection rows) {
    this(file, columns, rows, List.of(), OptionalDouble.empty());
  }

  @Override
  public String key() {
    String numbers = columns.stream().map(String::valueOf).collect(Collectors.joining(","));
    return "table"
        + (columns.isEmpty() ? "" : " column=" + numbers)
        + formulas.stream()
            .map(formula -> " each_row=" + formula.text().replaceAll("\\s", ""))
            .collect(Collectors.joining())
        + (time.isEmpty() ? "" : " time=" + time.getAsDouble())
        + rows.key()
        + " file="
        + file;
  }

  @Override
  public Reduction reduction() {
    return rows.reduction();
  }

  @Override
  public boolean isFixedAfter(int steps) {
    return rows.number() > 0 || (time.isPresent() && rows.number() == RowSelection.ALL);
  }

  /** Whether it says what to do if the first column passes its {@link #time} more than once. */
  boolean choosesPass() {
    return rows.number() != RowSelection.ALL
        || (rows.reduction() != Reduction.NONE && valuesPerRow() == 1);
  }

  /** The columns in rising order, also of a table that has only one. */
  List<Integer> columnsRead() {
    return columns.isEmpty() ? List.of(1) : columns;
  }

  /** How many values it takes from each row. */
  public int valuesPerRow() {
    return formulas.isEmpty() ? Math.max(1, columns.size()) : formulas.size();
  }

  @Override
  public String describeSite(int id) {
    if (id == 0 || valuesPerRow() == 1) {
      return "";
    }
    return formulas.isEmpty() ? "column " + id : formulas.get(id - 1).text();
  }

  @Override
  public String describeFrame(double row) {
    return time.isEmpty()
        ? RowOutput.super.describeFrame(row)
        : "time " + Numbers.quantity(time.getAsDouble());
  }

  @Override
  public Output withRows(RowSelection other) {
    return new TableOutput(file, columns, other, formulas, time);
  }
}
