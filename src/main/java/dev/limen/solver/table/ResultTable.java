package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.UnmatchedOutputException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the rows of one file from its reader, measures them and passes them on. */
final class ResultTable {
  private final List<TableOutput> outputs;
  private final Consumer<@Nullable OutputValue[]> listener;
  private long rows;
  private int width;
  private double finest;
  private double[] peaks = {};

  /** The outputs all name the same file. */
  ResultTable(List<TableOutput> outputs, Consumer<@Nullable OutputValue[]> listener) {
    this.outputs = outputs;
    this.listener = listener;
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
        .flatMap(output -> output.columnsRead().stream())
        .allMatch(column -> column <= cells.length && cells[column - 1] != null);
  }

  /** Adds a row as wide as the others; a cell without a number is null. */
  void add(@Nullable OutputValue[] cells) {
    rows++;
    measure(cells);
    listener.accept(cells);
  }

  /** Refuses a file that could be read in more than one way. */
  UnmatchedOutputException refusal(String complaint) {
    return outputs.get(0).unmatched(complaint);
  }

  boolean choosesOnlyFirstColumn() {
    return outputs.stream().allMatch(output -> output.columnsRead().equals(List.of(1)));
  }

  TableCheck.TableShape shape(TableOutput output, boolean ended) {
    int digits = finest < 1 ? 0 : (int) Math.log10(finest + 0.5) + 1;
    double peak = output.columnsRead().stream().mapToDouble(i -> peaks[i - 1]).max().orElseThrow();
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
}
