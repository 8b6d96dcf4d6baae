package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A formula of a row's columns.
 *
 * @param columns those that it uses, counted from 1
 * @param function of their values, in that order
 */
public record RowFormula(String text, List<Integer> columns, ToDoubleFunction<double[]> function) {
  /** Its resolution is what one unit in each column's last digit makes of it. */
  OutputValue of(List<OutputValue> cells) {
    double[] values = cells.stream().mapToDouble(OutputValue::value).toArray();
    double value = function.applyAsDouble(values);
    double resolution = 0;
    for (int i = 0; i < values.length; i++) {
      double[] nudged = values.clone();
      nudged[i] += values[i] == 0 ? 0 : cells.get(i).resolution();
      double change = function.applyAsDouble(nudged) - value;
      resolution = Math.hypot(resolution, Double.isFinite(change) ? change : 0);
    }
    return new OutputValue(value, resolution);
  }
}
