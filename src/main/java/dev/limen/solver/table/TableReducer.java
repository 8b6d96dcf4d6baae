package dev.limen.solver.table;

import dev.limen.io.Numbers;
import dev.limen.model.OutputValue;
import dev.limen.solver.FieldSink;
import dev.limen.solver.Output;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import dev.limen.solver.UnmatchedOutputException;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes the rows of one file as they stream past, and keeps what its outputs choose. */
final class TableReducer {
  private static final List<Integer> ONLY_COLUMN = List.of(1);

  /** A sum of time steps misses its end by less than this share. */
  private static final double SAME_TIME = 1e-9;

  private final List<TableOutput> outputs;
  private final List<RowReducer> reducers;
  private @Nullable OutputValue[] previous = {};
  private long rows;
  private int width;
  private double finest;
  private double[] peaks = {};

  /** The outputs all name the same file. */
  TableReducer(List<TableOutput> outputs, Function<Output, FieldSink> fields) {
    this.outputs = outputs;
    reducers =
        outputs.stream()
            .map(output -> new RowReducer(output.rows(), fields.apply(output)))
            .toList();
  }

  String name() {
    return outputs.get(0).file();
  }

  long rows() {
    return rows;
  }

  int width() {
    return width;
  }

  /** Whether a row has a number in every column that the outputs choose. */
  boolean fits(@Nullable OutputValue[] cells) {
    return outputs.stream()
        .flatMap(output -> columns(output).stream())
        .allMatch(column -> column <= cells.length && cells[column - 1] != null);
  }

  /** Adds a row as wide as the others; a cell without a number is null. */
  void add(@Nullable OutputValue[] cells) {
    rows++;
    measure(cells);
    for (int i = 0; i < outputs.size(); i++) {
      TableOutput output = outputs.get(i);
      @Nullable OutputValue[] row =
          output.time().isEmpty() ? cells : atTime(output.time().getAsDouble(), cells);
      if (row.length > 0
          && reducers.get(i).nextRow()
          && Collections.max(columns(output)) <= width) {
        take(output, row, reducers.get(i));
      }
    }
    previous = cells;
  }

  private void take(TableOutput output, @Nullable OutputValue[] row, RowReducer reducer) {
    if (output.formulas().isEmpty()) {
      columns(output).forEach(column -> reducer.add(column, cell(output, row, column)));
    }
    for (int k = 0; k < output.formulas().size(); k++) {
      RowFormula formula = output.formulas().get(k);
      reducer.add(
          k + 1,
          formula.of(formula.columns().stream().map(column -> cell(output, row, column)).toList()));
    }
  }

  /** The cells at a value of the first column, if this row reaches it; else none. */
  private @Nullable OutputValue[] atTime(double time, @Nullable OutputValue[] cells) {
    OutputValue to = cells[0];
    OutputValue from = previous.length == 0 ? null : previous[0];
    if (to != null && isAt(to, time)) {
      return cells;
    }
    if (to == null
        || from == null
        || isAt(from, time)
        || !(from.value() < time && time < to.value())) {
      return new OutputValue[0];
    }
    double share = (time - from.value()) / (to.value() - from.value());
    @Nullable OutputValue[] between = new OutputValue[width];
    for (int i = 0; i < width; i++) {
      OutputValue before = previous[i];
      OutputValue after = cells[i];
      between[i] = before == null || after == null ? null : before.towards(after, share);
    }
    return between;
  }

  private static boolean isAt(OutputValue printed, double time) {
    return Math.abs(printed.value() - time) <= SAME_TIME * Math.abs(time);
  }

  boolean sumsRowsAndColumns(TableOutput output) {
    RowSelection chosen = output.rows();
    return chosen.reduction() == Reduction.SUM
        && chosen.across() == Reduction.NONE
        && chosen.number() == RowSelection.ALL
        && output.valuesPerRow() > 1
        && reducers.get(outputs.indexOf(output)).rows() > 1;
  }

  OutputValue value(TableOutput output) {
    String columns = Numbers.count(width, "column");
    if (Collections.max(columns(output)) > width || (output.columns().isEmpty() && width > 1)) {
      throw output.unmatched(
          name() + " has " + columns + ". Choose a column from 1 to " + width + ".");
    }
    Reducer reducer = reducers.get(outputs.indexOf(output)).reducer();
    String size = name() + " has " + Numbers.count(rows, "row") + " of " + columns;
    if (reducer.count() == 0 && output.time().isPresent()) {
      throw output.unmatched(
          size
              + ", and its first column does not pass "
              + Numbers.quantity(output.time().getAsDouble())
              + ".");
    }
    if (reducer.count() == 0) {
      throw output.unmatched(size + ", so there is no row " + output.rows().number() + ".");
    }
    if (reducer.isAmbiguous()) {
      throw output.unmatched(
          size + ". Add row: last or a row's number, or " + Reduction.ADVICE + ".");
    }
    return reducer.result();
  }

  /** Refuses a file that could be read in more than one way. */
  UnmatchedOutputException refusal(String complaint) {
    return outputs.get(0).unmatched(complaint);
  }

  boolean choosesOnlyFirstColumn() {
    return outputs.stream().allMatch(output -> columns(output).equals(ONLY_COLUMN));
  }

  TableCheck.TableShape shape(TableOutput output, boolean ended) {
    int digits = finest < 1 ? 0 : (int) Math.log10(finest + 0.5) + 1;
    double peak = columns(output).stream().mapToDouble(i -> peaks[i - 1]).max().orElseThrow();
    return new TableCheck.TableShape(width, digits, ended, peak);
  }

  private void measure(@Nullable OutputValue[] cells) {
    if (rows == 1) {
      width = cells.length;
      peaks = new double[width];
    }
    for (int i = 0; i < width; i++) {
      OutputValue cell = cells[i];
      if (cell != null && cell.value() != 0 && Double.isFinite(cell.value())) {
        peaks[i] = Math.max(peaks[i], Math.abs(cell.value()));
        finest = Math.max(finest, Math.abs(cell.value()) / cell.resolution());
      }
    }
  }

  private static List<Integer> columns(TableOutput output) {
    return output.columns().isEmpty() ? ONLY_COLUMN : output.columns();
  }

  private OutputValue cell(TableOutput output, @Nullable OutputValue[] cells, int column) {
    OutputValue cell = cells[column - 1];
    if (cell == null) {
      throw output.unmatched(
          "row " + rows + " of " + name() + " has no number in column " + column + ".");
    }
    return cell;
  }
}
