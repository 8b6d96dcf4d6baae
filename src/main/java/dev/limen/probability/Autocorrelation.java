package dev.limen.probability;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * How the values of a standard normal random field at two points are correlated.
 *
 * @param lengths one for each axis
 */
public record Autocorrelation(CorrelationFunction function, double[] lengths) {
  static final double CELL_GROWTH = 1.05;
  private static final int WAVES = 256;

  /** The correlation against the distance, in correlation lengths. */
  public enum CorrelationFunction {
    GAUSSIAN,
    EXPONENTIAL,
    MATERN
  }

  double between(double[] one, double[] other) {
    double squared = 0;
    for (int axis = 0; axis < lengths.length; axis++) {
      double distance = (one[axis] - other[axis]) / lengths[axis];
      squared += distance * distance;
    }
    return switch (function) {
      case GAUSSIAN -> Math.exp(-squared);
      case EXPONENTIAL -> Math.exp(-Math.sqrt(squared));
      case MATERN -> (1 + Math.sqrt(3 * squared)) * Math.exp(-Math.sqrt(3 * squared));
    };
  }

  /**
   * A random field with this correlation at every scale, as a sum of waves from its spectrum
   * (Shinozuka, 1971). The spectrum is normal, or Student's with 1 or 3 degrees of freedom.
   */
  ToDoubleFunction<double[]> draw(RandomStream random) {
    double[][] waveNumbers = new double[WAVES][];
    for (int i = 0; i < WAVES; i++) {
      double scale =
          switch (function) {
            case GAUSSIAN -> Math.sqrt(2);
            case EXPONENTIAL -> 1 / Math.abs(random.sample());
            case MATERN -> Math.sqrt(3) / Vectors.norm(random.normals(3));
          };
      waveNumbers[i] = Vectors.of(lengths.length, axis -> scale * random.sample() / lengths[axis]);
    }
    double[] phases = Vectors.of(WAVES, i -> 2 * Math.PI * random.uniform());
    return point -> {
      double sum = 0;
      for (int i = 0; i < WAVES; i++) {
        sum += FastMath.cos(Vectors.dot(waveNumbers[i], point) + phases[i]);
      }
      return sum * Math.sqrt(2.0 / WAVES);
    };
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
}
