package dev.limen.probability;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.LogGamma;

/** A unit exponential variable raised to a power and scaled: Weibull if positive, else Fréchet. */
interface ExponentialPower extends PositiveDistribution {
  /** The reciprocal of the power. */
  double signedShape();

  double scale();

  @Override
  default double fromStandardNormal(double u) {
    double exponential = Tails.toExponential(Math.signum(signedShape()) * u);
    return Tails.positiveFinite(scale() * Math.pow(exponential, 1 / signedShape()));
  }

  @Override
  default double toStandardNormal(double x) {
    double exponential = Math.pow(Math.max(0, x) / scale(), signedShape());
    return Math.signum(signedShape()) * Tails.fromExponential(exponential);
  }

  @Override
  default double mean() {
    return scale() * mean(1 / signedShape());
  }

  @Override
  default double standardDeviation() {
    return mean() * variation(1 / signedShape());
  }

  static double mean(double power) {
    return power <= -1 ? Double.POSITIVE_INFINITY : Math.exp(LogGamma.value(1 + power));
  }

  private static double variation(double power) {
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
    double zeta2 = Math.PI * Math.PI / 6;
    double zeta3 = 1.2020569031595942;
    double zeta4 = Math.pow(Math.PI, 4) / 90;
    return Math.abs(power) < 1e-4
        ? power * power * (zeta2 - power * (2 * zeta3 - power * 3.5 * zeta4))
        : LogGamma.value(1 + 2 * power) - 2 * LogGamma.value(1 + power);
  }
}
