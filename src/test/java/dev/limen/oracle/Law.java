package dev.limen.oracle;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A distribution as a textbook gives it, with moments by plain quadrature. */
record Law(DoubleUnaryOperator below, DoubleUnaryOperator inverse) {
  static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private static final double STEP = 0.125;

  /** Normal scores, as far out as a probability near 1 has digits. */
  private static final double[] NODES =
      IntStream.rangeClosed(-52, 52).mapToDouble(i -> i * STEP).toArray();

  static Law of(ContinuousDistribution x) {
    return new Law(x::cumulativeProbability, x::inverseCumulativeProbability);
  }

  /** The same, with a spline for an inverse that the library has to search for. */
  static Law tabulated(ContinuousDistribution x) {
    double[] scores = IntStream.rangeClosed(-68, 68).mapToDouble(i -> i * STEP).toArray();
    double[] values =
        Arrays.stream(scores)
            .map(
                z ->
                    z < 0
                        ? x.inverseCumulativeProbability(NORMAL.cumulativeProbability(z))
                        : x.inverseSurvivalProbability(NORMAL.survivalProbability(z)))
            .toArray();
    var spline = new SplineInterpolator().interpolate(scores, values);
    return new Law(
        x::cumulativeProbability, p -> spline.value(NORMAL.inverseCumulativeProbability(p)));
  }

  double cdf(double x) {
    return below.applyAsDouble(x);
  }

  double quantile(double p) {
    return inverse.applyAsDouble(Math.max(1e-15, Math.min(1 - 1e-15, p)));
  }

  double atScore(double z) {
    return quantile(NORMAL.cumulativeProbability(z));
  }

  double score(double x) {
    return NORMAL.inverseCumulativeProbability(cdf(x));
  }

  /** A scale that exists without moments. */
  double spread() {
    return (quantile(0.84) - quantile(0.16)) / 2;
  }

  Law affine(double shift, double factor) {
    return new Law(x -> cdf((x - shift) / factor), p -> shift + factor * quantile(p));
  }

  Law exp() {
    return new Law(x -> x > 0 ? cdf(Math.log(x)) : 0, p -> Math.exp(quantile(p)));
  }

  Law cut(double low, double high) {
    double from = Double.isFinite(low) ? cdf(low) : 0;
    double mass = (Double.isFinite(high) ? cdf(high) : 1) - from;
    return new Law(
        x -> Math.max(0, Math.min(1, (cdf(x) - from) / mass)), p -> quantile(from + p * mass));
  }

  Law maxOf(double count) {
    return count == 1
        ? this
        : new Law(x -> Math.pow(cdf(x), count), p -> quantile(Math.pow(p, 1 / count)));
  }

  double mean() {
    return expectation(this::atScore);
  }

  double std() {
    double mean = mean();
    return Math.sqrt(expectation(z -> Math.pow(atScore(z) - mean, 2)));
  }

  /** Pearson's correlation with another variable, if their normal scores have the correlation r. */
  double correlation(Law other, double r) {
    double mean = mean();
    double rest = Math.sqrt(1 - r * r);
    double covariance =
        expectation(z -> (atScore(z) - mean) * expectation(w -> other.atScore(r * z + rest * w)));
    return covariance / (std() * other.std());
  }

  private static double expectation(DoubleUnaryOperator function) {
    double sum = 0;
    for (double z : NODES) {
      sum += STEP * NORMAL.density(z) * function.applyAsDouble(z);
    }
    return sum;
  }
}
