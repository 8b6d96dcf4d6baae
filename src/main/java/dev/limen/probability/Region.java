package dev.limen.probability;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Where a random field lies, as a few hundred points.
 *
 * @param weights their shares of the region
 */
public record Region(List<double[]> points, double[] weights) {
  static final int MOST_POINTS = 400;
  private static final int POINTS_OF_A_BOX = 1600;

  /** From any number of parts, with their centres and sizes. Close ones are joined. */
  public static Region of(Autocorrelation correlation, double[][] centres, double[] sizes) {
    List<int[]> cells = correlation.cells(centres, MOST_POINTS);
    double total = Arrays.stream(sizes).sum();
    double[] weights =
        cells.stream()
            .mapToDouble(cell -> Arrays.stream(cell).mapToDouble(i -> sizes[i]).sum() / total)
            .toArray();
    double[][] points = new double[cells.size()][correlation.lengths().length];
    for (int j = 0; j < points.length; j++) {
      for (int i : cells.get(j)) {
        Vectors.add(points[j], sizes[i] / total / weights[j], centres[i]);
      }
    }
    return new Region(List.of(points), weights);
  }

  /** From points of equal weight. */
  public static Region of(Autocorrelation correlation, List<double[]> points) {
    return of(correlation, points.toArray(double[][]::new), Vectors.of(points.size(), i -> 1));
  }

  /** A box, given by the two ends of each axis. */
  public static Region ofBox(Autocorrelation correlation, List<List<Double>> box) {
    double[] lengths = correlation.lengths();
    double[] spans =
        Vectors.of(
            box.size(), axis -> (box.get(axis).get(1) - box.get(axis).get(0)) / lengths[axis]);
    double step = Vectors.largestEntry(spans) / MOST_POINTS;
    while (count(spans, step) > POINTS_OF_A_BOX) {
      step *= Autocorrelation.CELL_GROWTH;
    }
    double[][] grid = new double[(int) count(spans, step)][box.size()];
    for (int i = 0; i < grid.length; i++) {
      int rest = i;
      for (int axis = 0; axis < spans.length; axis++) {
        int along = (int) Math.ceil(spans[axis] / step);
        grid[i][axis] =
            box.get(axis).get(0) + (rest % along + 0.5) / along * spans[axis] * lengths[axis];
        rest /= along;
      }
    }
    return of(correlation, List.of(grid));
  }

  private static double count(double[] spans, double step) {
    return Arrays.stream(spans).map(span -> Math.ceil(span / step)).reduce(1, (a, b) -> a * b);
  }
}
