package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import java.util.Arrays;
import java.util.List;

/** A linear combination of rows, component by component. */
public final class WeightedSum {
  private OutputValue[] sum = {};

  public static OutputValue[] mean(List<OutputValue[]> rows) {
    var mean = new WeightedSum();
    rows.forEach(row -> mean.add(1.0 / rows.size(), row));
    return mean.values();
  }

  public WeightedSum add(double weight, OutputValue[] row) {
    OutputValue[] before = sum;
    sum = new OutputValue[row.length];
    Arrays.setAll(
        sum,
        c -> {
          var term =
              new OutputValue(weight * row[c].value(), Math.abs(weight) * row[c].resolution());
          return before.length == 0 ? term : before[c].plus(term);
        });
    return this;
  }

  public OutputValue[] values() {
    return sum;
  }
}
