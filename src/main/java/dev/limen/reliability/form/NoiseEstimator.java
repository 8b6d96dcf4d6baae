package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the rounding or noise of a limit state that declares none, in the units of g. */
final class NoiseEstimator {
  private static final int MOST_QUANTA = 100;
  private static final int POINTS = 6;

  /** So short that neither curvature nor a kink shows. */
  private static final double SPACING = 1e-5;

  private static final double FARTHEST = 0.3;

  private NoiseEstimator() {}

  /**
   * The unit of which all differences are small whole multiples, or zero. Steps of irregular length
   * keep an exact function from having one.
   */
  static double commonQuantum(double[] differences) {
    double[] sizes =
        Arrays.stream(differences).map(Math::abs).filter(d -> d > 0).sorted().toArray();
    for (int quanta = 1; sizes.length > 1 && quanta <= MOST_QUANTA; quanta++) {
      double unit = sizes[0] / quanta;
      if (sizes[sizes.length - 1] < 100 * MOST_QUANTA * unit
          && Arrays.stream(sizes).allMatch(d -> Math.abs(Math.IEEEremainder(d / unit, 1)) < 1e-7)) {
        return unit;
      }
    }
    return 0;
  }

  /**
   * The rounding step that would scatter values as much as they scatter along a short line. Second
   * differences remove the smooth part, as in Moré and Wild (2011).
   */
  static double measure(CachedLimitState limitState, double[] point, double[] direction) {
    List<double[]> line =
        IntStream.range(0, POINTS)
            .mapToObj(k -> Vectors.plus(point, k * SPACING, direction))
            .toList();
    double[] g = limitState.at(line).stream().mapToDouble(Response::value).toArray();
    if (Arrays.stream(g).distinct().count() == 1) {
      return firstChange(limitState, point, direction, POINTS * SPACING);
    }
    double meanSquare =
        IntStream.range(2, POINTS)
            .mapToDouble(k -> g[k] - 2 * g[k - 1] + g[k - 2])
            .filter(Double::isFinite)
            .map(difference -> difference * difference)
            .average()
            .orElse(0);
    // A second difference has 6 times the variance of a value, and rounding to q has q²/12.
    return Math.sqrt(12 * meanSquare / 6);
  }

  /** The step by which a rounded value first changes, beyond a distance over which it did not. */
  static double firstChange(
      CachedLimitState limitState, double[] point, double[] direction, double level) {
    double value = limitState.at(point).value();
    for (double distance = 3 * level; distance <= FARTHEST; distance *= 3) {
      double change =
          Math.abs(limitState.at(Vectors.plus(point, distance, direction)).value() - value);
      if (change > 0 && Double.isFinite(change)) {
        return change;
      }
    }
    return 0;
  }
}
