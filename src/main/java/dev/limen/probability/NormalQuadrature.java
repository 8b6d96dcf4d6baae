package dev.limen.probability;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Expectations over a standard normal variable by the trapezoidal rule, which converges
 * geometrically for smooth functions and, unlike Gauss-Hermite rules, copes with a kink.
 */
final class NormalQuadrature {
  private static final double STEP = 1.0 / 32;
  private static final int NODES_PER_SIDE = 640;

  private NormalQuadrature() {}

  static double[] nodes() {
    return IntStream.rangeClosed(-NODES_PER_SIDE, NODES_PER_SIDE)
        .mapToDouble(i -> i * STEP)
        .toArray();
  }

  static double weight(double node) {
    return STEP * StandardNormal.density(node);
  }

  static double expectation(DoubleUnaryOperator function) {
    double sum = 0;
    for (double node : nodes()) {
      sum += weight(node) * function.applyAsDouble(node);
    }
    return sum;
  }

  /** Whether a variable's stated variance is the one that the nodes see, and ends within them. */
  static boolean holdsVarianceOf(Distribution x) {
    double mean = x.mean();
    double deviation = x.standardDeviation();
    DoubleUnaryOperator square = u -> Math.pow((x.fromStandardNormal(u) - mean) / deviation, 2);
    double edge = STEP * NODES_PER_SIDE - 1;
    return Math.abs(expectation(square) - 1) < 0.01
        && expectation(u -> Math.abs(u) > edge ? square.applyAsDouble(u) : 0) < 1e-4;
  }
}
