package dev.limen.reliability.form;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;

/** Finds the rounding or noise of a limit state that declares none, in the units of g. */
final class Noise {
  private static final int MOST_QUANTA = 100;
  private static final int POINTS = 7;
  private static final double SPACING = 0.01;

  private Noise() {}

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
   * The rounding step that would scatter values as much as they scatter along a short line. Third
   * differences remove the smooth part, as in Moré and Wild (2011). The line starts beside the
   * point, so that a kink at the point is not taken for noise.
   */
  static double measure(Surface surface, RealVector point, RealVector direction) {
    RealVector skew = Vectors.of(point.getDimension(), Vectors::irregular).unitVector();
    RealVector stride = direction.combine(SPACING, 0.3 * SPACING, skew);
    List<RealVector> line =
        IntStream.rangeClosed(1, POINTS).mapToObj(k -> point.combine(1, k, stride)).toList();
    double[] g = surface.at(line).stream().mapToDouble(Sample::value).toArray();
    double meanSquare =
        IntStream.range(3, POINTS)
            .mapToDouble(k -> g[k] - 3 * g[k - 1] + 3 * g[k - 2] - g[k - 3])
            .filter(Double::isFinite)
            .map(difference -> difference * difference)
            .average()
            .orElse(0);
    // A third difference has 20 times the variance of a value, and rounding to q has q²/12.
    return Math.sqrt(12 * meanSquare / 20);
  }
}
