package dev.limen.probability;

import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A standard normal random field as a sum of independent standard normal terms. The eigenfunctions
 * of its correlation are found on a few hundred points, and extended to any other by Nyström's
 * formula (Betz, Papaioannou and Straub, 2014).
 */
public final class KarhunenLoeve {
  private static final int MOST_POINTS = 400;
  private static final int POINTS_OF_A_BOX = 1600;

  /**
   * Each term is a variable, and costs runs. Beyond half the points, the eigenfunctions are not
   * resolved either.
   */
  private static final int MOST_TERMS = MOST_POINTS / 2;

  private static final double CELL_GROWTH = 1.05;

  /** The correlation against the distance, in correlation lengths. */
  public enum CorrelationFunction {
    GAUSSIAN,
    EXPONENTIAL,
    MATERN;

    double at(double squared) {
      return switch (this) {
        case GAUSSIAN -> Math.exp(-squared);
        case EXPONENTIAL -> Math.exp(-Math.sqrt(squared));
        case MATERN -> (1 + Math.sqrt(3 * squared)) * Math.exp(-Math.sqrt(3 * squared));
      };
    }
  }

  private final CorrelationFunction correlation;
  private final double[] lengths;
  private final double[][] points;
  private final double[] weights;
  private final double[] eigenvalues;

  /** For each term, the weight of each point's correlation in it. */
  private final double[][] loadings;

  /**
   * Over a region that is given by points with their shares of it.
   *
   * @param lengths one for each axis
   * @param variance the share that the kept terms must hold
   */
  public KarhunenLoeve(
      CorrelationFunction correlation,
      double[] lengths,
      double[][] region,
      double[] sizes,
      double variance) {
    this.correlation = correlation;
    this.lengths = lengths.clone();
    List<int[]> cells = cells(region, MOST_POINTS);
    double total = Arrays.stream(sizes).sum();
    weights =
        cells.stream()
            .mapToDouble(cell -> Arrays.stream(cell).mapToDouble(i -> sizes[i]).sum() / total)
            .toArray();
    points = new double[cells.size()][lengths.length];
    for (int j = 0; j < points.length; j++) {
      for (int i : cells.get(j)) {
        Vectors.add(points[j], sizes[i] / total / weights[j], region[i]);
      }
    }
    double[][] matrix = new double[points.length][points.length];
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < points.length; j++) {
        matrix[i][j] = Math.sqrt(weights[i] * weights[j]) * between(points[i], points[j]);
      }
    }
    // Shifted, because the iteration may not settle on eigenvalues that are only rounding errors.
    EigenDecomposition eigen =
        new EigenDecomposition(
            MatrixUtils.createRealMatrix(matrix)
                .add(MatrixUtils.createRealIdentityMatrix(matrix.length)));
    int terms = 0;
    for (double kept = 0; kept < variance && terms < points.length; terms++) {
      kept += eigen.getRealEigenvalue(terms) - 1;
    }
    if (terms > MOST_TERMS) {
      throw new IllegalArgumentException(
          "the field needs over "
              + MOST_TERMS
              + " terms, each of which costs runs. Lower its variance, for example to 0.9, or check that correlation_length is in the model's units.");
    }
    eigenvalues = Vectors.of(terms, k -> eigen.getRealEigenvalue(k) - 1);
    loadings = new double[terms][];
    for (int k = 0; k < terms; k++) {
      double[] vector = eigen.getEigenvector(k).toArray();
      double factor = Math.copySign(1 / Math.sqrt(eigenvalues[k]), vector[0]);
      loadings[k] = Vectors.of(points.length, j -> factor * vector[j] * Math.sqrt(weights[j]));
    }
  }

  /** Over a box, given by the two ends of each axis. */
  public static KarhunenLoeve overBox(
      CorrelationFunction correlation, double[] lengths, List<List<Double>> box, double variance) {
    double[] spans =
        Vectors.of(
            box.size(), axis -> (box.get(axis).get(1) - box.get(axis).get(0)) / lengths[axis]);
    double step = Vectors.largestEntry(spans) / MOST_POINTS;
    while (count(spans, step) > POINTS_OF_A_BOX) {
      step *= CELL_GROWTH;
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
    return new KarhunenLoeve(correlation, lengths, grid, Vectors.of(grid.length, i -> 1), variance);
  }

  private static double count(double[] spans, double step) {
    return Arrays.stream(spans).map(span -> Math.ceil(span / step)).reduce(1, (a, b) -> a * b);
  }

  /**
   * Groups points by the cells of a grid that is even in correlation lengths. Few enough points
   * stand alone.
   */
  public List<int[]> cells(double[][] all, int most) {
    if (all.length <= most) {
      return IntStream.range(0, all.length).mapToObj(i -> new int[] {i}).toList();
    }
    List<DoubleSummaryStatistics> axes =
        IntStream.range(0, lengths.length)
            .mapToObj(
                axis ->
                    Arrays.stream(all)
                        .mapToDouble(point -> point[axis] / lengths[axis])
                        .summaryStatistics())
            .toList();
    double longest =
        Math.max(
            Double.MIN_NORMAL,
            axes.stream().mapToDouble(axis -> axis.getMax() - axis.getMin()).max().orElseThrow());
    for (double size = longest / most; ; size *= CELL_GROWTH) {
      Map<Long, List<Integer>> cells = new LinkedHashMap<>();
      for (int i = 0; i < all.length && cells.size() <= most; i++) {
        long key = 0;
        for (int axis = 0; axis < lengths.length; axis++) {
          key =
              key * (most + 1)
                  + (long) ((all[i][axis] / lengths[axis] - axes.get(axis).getMin()) / size);
        }
        cells.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
      }
      if (cells.size() <= most) {
        return cells.values().stream()
            .map(members -> members.stream().mapToInt(i -> i).toArray())
            .toList();
      }
    }
  }

  private double between(double[] one, double[] other) {
    double squared = 0;
    for (int axis = 0; axis < lengths.length; axis++) {
      double distance = (one[axis] - other[axis]) / lengths[axis];
      squared += distance * distance;
    }
    return correlation.at(squared);
  }

  public int terms() {
    return eigenvalues.length;
  }

  /** The share of the variance that the terms hold. */
  public double keptVariance() {
    return Math.min(1, Arrays.stream(eigenvalues).sum());
  }

  /** The points on which it was found; they cover the region. */
  public List<double[]> points() {
    return List.of(points);
  }

  /** Their shares of the region. */
  public double[] weights() {
    return weights.clone();
  }

  /** What a unit of each term adds to the field at a point. */
  public double[] basisAt(double[] point) {
    double[] correlations = Vectors.of(points.length, j -> between(point, points[j]));
    return Vectors.of(terms(), k -> Vectors.dot(loadings[k], correlations));
  }

  /** The field that these values of the terms give. */
  public ToDoubleFunction<double[]> realise(double[] terms) {
    double[] factors = Vectors.combine(terms, loadings, points.length);
    return point -> {
      double sum = 0;
      for (int j = 0; j < points.length; j++) {
        sum += factors[j] * between(point, points[j]);
      }
      return sum;
    };
  }

  /**
   * The share of a limit state's variance that the terms which were cut off would have, if it feels
   * them as it does the last that were kept. Takes the importance factor of each term.
   */
  public double lostImportance(double[] importance) {
    int first = Math.max(0, terms() - Math.max(2, terms() / 4));
    return (1 - keptVariance())
        * Arrays.stream(importance, first, terms()).sum()
        / Arrays.stream(eigenvalues, first, terms()).sum();
  }
}
