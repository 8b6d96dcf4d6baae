package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.FieldSink;
import dev.limen.solver.Reduction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One value for each row: the cell that the reduction would choose, with its sign. */
final class RowValues implements FieldSink {
  private final Reduction reduction;
  private final List<Double> values = new ArrayList<>();
  private int cells;

  RowValues(Reduction reduction) {
    this.reduction = reduction;
  }

  @Override
  public void beginFrame(double time) {
    values.add(0.0);
    cells = 0;
  }

  @Override
  public void add(int id, int point, OutputValue... components) {
    double held = values.get(values.size() - 1);
    double cell = components[0].value();
    cells++;
    values.set(
        values.size() - 1,
        switch (reduction) {
          case SUM -> held + cell;
          case MEAN -> held + (cell - held) / cells;
          default ->
              cells == 1 || reduction.severity(cell) > reduction.severity(held) ? cell : held;
        });
  }

  List<double[]> points(IntToDoubleFunction x) {
    return IntStream.range(0, values.size())
        .mapToObj(row -> new double[] {x.applyAsDouble(row), values.get(row)})
        .filter(point -> Double.isFinite(point[0] + point[1]))
        .toList();
  }
}
