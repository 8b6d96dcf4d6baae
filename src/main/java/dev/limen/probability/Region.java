package dev.limen.probability;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Where a random field lies, as a few hundred points.
 *
 * @param weights their shares of the region
 * @param meanScale the standard deviation of the field's mean over the region, as a share of that
 *     over the points. It is below 1 where the field changes between them
 */
public record Region(List<double[]> points, double[] weights, double meanScale) {
  static final int MOST_POINTS = 400;
  private static final int POINTS_OF_A_BOX = 1600;
  private static final int NODES_PER_AXIS = 32;
  private static final GaussIntegrator RULE =
      new GaussIntegratorFactory().legendre(NODES_PER_AXIS, 0, 1);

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
    return new Region(List.of(points), weights, 1);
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
    Region cells = of(correlation, List.of(grid));
    double exact = varianceOfMean(correlation, box, new double[box.size()], 0);
    return new Region(
        cells.points, cells.weights, Math.sqrt(exact / cells.varianceOfMean(correlation)));
  }

  private double varianceOfMean(Autocorrelation correlation) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        sum += weights[i] * weights[j] * correlation.between(points.get(i), points.get(j));
      }
    }
    return sum;
  }

  /**
   * Over a box, from this axis on (Vanmarcke, 1983). The distance of two points has a triangular
   * density, and the nodes crowd towards zero, where the correlation is.
   */
  private static double varianceOfMean(
      Autocorrelation correlation, List<List<Double>> box, double[] distance, int axis) {
    if (axis == box.size()) {
      return correlation.between(distance, new double[axis]);
    }
    double sum = 0;
    for (int i = 0; i < NODES_PER_AXIS; i++) {
      double node = RULE.getPoint(i);
      double share = Math.pow(node, 4);
      distance[axis] = share * (box.get(axis).get(1) - box.get(axis).get(0));
      sum +=
          RULE.getWeight(i)
              * 8
              * Math.pow(node, 3)
              * (1 - share)
              * varianceOfMean(correlation, box, distance, axis + 1);
    }
    return sum;
  }

  private static double count(double[] spans, double step) {
    return Arrays.stream(spans).map(span -> Math.ceil(span / step)).reduce(1, (a, b) -> a * b);
  }
}
