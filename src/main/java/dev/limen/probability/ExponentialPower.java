package dev.limen.probability;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.LogGamma;

/** Moments of a unit exponential variable raised to a power: Weibull if positive, else Fréchet. */
final class ExponentialPower {
  private static final double SERIES_BELOW = 1e-4;
  private static final double ZETA_2 = Math.PI * Math.PI / 6;
  private static final double ZETA_3 = 1.2020569031595942;
  private static final double ZETA_4 = Math.pow(Math.PI, 4) / 90;

  private ExponentialPower() {}

  static double mean(double power) {
    return power <= -1 ? Double.POSITIVE_INFINITY : Math.exp(LogGamma.value(1 + power));
  }

  static double variation(double power) {
    return power <= -0.5 ? Double.POSITIVE_INFINITY : Math.sqrt(Math.expm1(logMomentRatio(power)));
  }

  /** The power, between zero and {@code farthest}, with this coefficient of variation. */
  static double withVariation(double variation, double farthest) {
    if (variation >= variation(farthest)) {
      throw new IllegalArgumentException(
          "std is "
              + Parameters.show(variation)
              + " times the mean, which this distribution cannot reach. Check both.");
    }
    double target = Math.sqrt(Math.log1p(variation * variation));
    return farthest
        * new BrentSolver(1e-15, Double.MIN_NORMAL, 0)
            .solve(1000, share -> Math.sqrt(logMomentRatio(share * farthest)) - target, 0, 1);
  }

  /** The logarithm of E[X²]/E[X]², whose two terms cancel for a small power. */
  private static double logMomentRatio(double power) {
    return Math.abs(power) < SERIES_BELOW
        ? power * power * (ZETA_2 - power * (2 * ZETA_3 - power * 3.5 * ZETA_4))
        : LogGamma.value(1 + 2 * power) - 2 * LogGamma.value(1 + power);
  }
}
