package dev.limen.probability;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The beta distribution: density proportional to (x − lower)^(α − 1)·(upper − x)^(β − 1). */
public final class Beta implements Distribution {
  private final double alpha;
  private final double beta;
  private final double lower;
  private final double upper;
  private final DoubleUnaryOperator logit;

  public Beta(double alpha, double beta, double lower, double upper) {
    this(alpha, beta, lower, upper, true);
  }

  private Beta(double alpha, double beta, double lower, double upper, boolean tabulated) {
    Gamma.requireShape("alpha", alpha);
    Gamma.requireShape("beta", beta);
    Parameters.requireRange(lower, upper);
    this.alpha = alpha;
    this.beta = beta;
    this.lower = lower;
    this.upper = upper;
    this.logit = TabulatedInverse.of(y -> standardNormalOfLogit(alpha, beta, y), tabulated);
  }

  public static Beta ofMoments(double mean, double std, double lower, double upper) {
    Parameters.requireRange(lower, upper);
    Parameters.requirePositive("std", std);
    String range = Parameters.show(lower) + " and " + Parameters.show(upper);
    if (!(lower < mean && mean < upper)) {
      throw new IllegalArgumentException(
          "the mean, %s, does not lie between %s. Give lower and upper on either side of it."
              .formatted(Parameters.show(mean), range));
    }
    double largestVariance = (mean - lower) * (upper - mean);
    if (std * std >= largestVariance) {
      throw new IllegalArgumentException(
          "between %s, std must be below %s for this mean. Lower it, or widen lower and upper."
              .formatted(range, Parameters.show(Math.sqrt(largestVariance))));
    }
    double shapePerLength = (largestVariance / (std * std) - 1) / (upper - lower);
    return new Beta(shapePerLength * (mean - lower), shapePerLength * (upper - mean), lower, upper);
  }

  @Override
  public double fromStandardNormal(double u) {
    double y = logit.applyAsDouble(u);
    double fromEnd = (upper - lower) / (1 + Math.exp(Math.abs(y)));
    return y < 0 ? lower + fromEnd : upper - fromEnd;
  }

  @Override
  public double toStandardNormal(double x) {
    double y = Math.log(Math.max(0, x - lower)) - Math.log(Math.max(0, upper - x));
    return standardNormalOfLogit(alpha, beta, y);
  }

  private static double standardNormalOfLogit(double a, double b, double y) {
    if (y > 0) {
      return -standardNormalOfLogit(b, a, -y);
    }
    if (y < Gamma.LOG_OF_TINY) {
      return -Tails.fromExponential(Math.log(a) + LogBeta.value(a, b) - a * y);
    }
    double x = 1 / (1 + Math.exp(-y));
    return Tails.standardNormal(
        RegularizedBeta.value(x, a, b), () -> RegularizedBeta.complement(x, a, b));
  }

  @Override
  public double mean() {
    return lower + (upper - lower) * alpha / (alpha + beta);
  }

  @Override
  public double standardDeviation() {
    return (upper - lower) * Math.sqrt(alpha * beta / (alpha + beta + 1)) / (alpha + beta);
  }

  @Override
  public double lower() {
    return lower;
  }

  @Override
  public double upper() {
    return upper;
  }

  @Override
  public Distribution untabulated() {
    return new Beta(alpha, beta, lower, upper, false);
  }

  @Override
  public Distribution withMoments(double mean, double std) {
    return ofMoments(mean, std, lower(), upper());
  }
}
