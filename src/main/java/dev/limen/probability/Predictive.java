package dev.limen.probability;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A further value of a normal or lognormal variable whose parameters are known only from a sample:
 * Student's t with n − 1 degrees of freedom, as in EN 1990, annex D. The moments of the logarithmic
 * one are infinite, so it reports those of the lognormal variable with the same variance of the
 * logarithm.
 */
public final class Predictive implements Distribution {
  private final boolean logarithmic;
  private final double centre;
  private final double scale;
  private final TDistribution student;
  private final TabulatedInverse inverse;
  private final Distribution moments;

  /** From at least four values. */
  public Predictive(double[] sample, boolean logarithmic) {
    double[] values = logarithmic ? Arrays.stream(sample).map(Math::log).toArray() : sample;
    int n = values.length;
    this.logarithmic = logarithmic;
    centre = StatUtils.mean(values);
    scale = Math.sqrt(StatUtils.variance(values) * (1 + 1.0 / n));
    student = TDistribution.of(n - 1);
    // The tails of t follow a power, so its inverse is smooth only on this scale.
    inverse = new TabulatedInverse(y -> standardOfStudent(Math.sinh(y)));
    double deviation = scale * Math.sqrt(student.getVariance());
    moments = logarithmic ? new Lognormal(centre, deviation) : new Normal(centre, deviation);
  }

  private double standardOfStudent(double t) {
    return Tails.standardNormal(
        student.cumulativeProbability(t), () -> student.survivalProbability(t));
  }

  @Override
  public double fromStandardNormal(double u) {
    double value = centre + scale * Math.sinh(inverse.at(u));
    return logarithmic ? Tails.positiveFinite(Math.exp(value)) : value;
  }

  @Override
  public double toStandardNormal(double x) {
    return standardOfStudent(((logarithmic ? Math.log(Math.max(0, x)) : x) - centre) / scale);
  }

  @Override
  public double mean() {
    return moments.mean();
  }

  @Override
  public double standardDeviation() {
    return moments.standardDeviation();
  }

  @Override
  public double lower() {
    return moments.lower();
  }
}
