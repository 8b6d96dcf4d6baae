package dev.limen.surrogate.suite;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Stretches a scale by another factor between each two knots, which makes a warped Gaussian
 * process. That closes a jump, as of an acceleration at an impact, and opens a plateau. The first
 * and the last factor hold beyond the knots too.
 *
 * @param knots values of a response of one sign, by their size
 * @param logFactors one fewer
 */
record SuiteWarp(double[] knots, double[] logFactors) {
  static final SuiteWarp NONE = new SuiteWarp(new double[0], new double[0]);

  /** A function of the response whose rise between the knots is stretched by the factors. */
  double stretch(DoubleUnaryOperator function, double value) {
    if (knots.length == 0) {
      return function.applyAsDouble(value);
    }
    double sum = function.applyAsDouble(knots[0]);
    int k = 0;
    for (; k < logFactors.length - 1 && Math.abs(value) > Math.abs(knots[k + 1]); k++) {
      sum +=
          Math.exp(logFactors[k])
              * (function.applyAsDouble(knots[k + 1]) - function.applyAsDouble(knots[k]));
    }
    return sum
        + Math.exp(logFactors[k])
            * (function.applyAsDouble(value) - function.applyAsDouble(knots[k]));
  }

  /** From the stretched scale back to the plain one. */
  DoubleUnaryOperator inverse(DoubleUnaryOperator plain) {
    if (knots.length == 0) {
      return w -> w;
    }
    double[] edges = Arrays.stream(knots).map(plain).toArray();
    double[] stretched = Arrays.stream(knots).map(y -> stretch(plain, y)).toArray();
    double[] shrinking = Arrays.stream(logFactors).map(log -> Math.exp(-log)).toArray();
    return w -> {
      int found = Arrays.binarySearch(stretched, w);
      int k = Math.max(0, Math.min(shrinking.length - 1, found < 0 ? -found - 2 : found));
      return edges[k] + shrinking[k] * (w - stretched[k]);
    };
  }
}
