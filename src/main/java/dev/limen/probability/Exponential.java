package dev.limen.probability;

/** The exponential distribution; its rate is the reciprocal of its mean. */
public record Exponential(double mean) implements PositiveDistribution {
  public Exponential {
    Parameters.requirePositive("mean", mean);
  }

  /** An exponential variable that starts one standard deviation below its mean. */
  public static Distribution ofMoments(double mean, double std) {
    Parameters.requirePositive("std", std);
    return new Exponential(std).shifted(mean - std);
  }

  @Override
  public double fromStandardNormal(double u) {
    return Tails.positiveFinite(mean * Tails.toExponential(u));
  }

  @Override
  public double toStandardNormal(double x) {
    return Tails.fromExponential(Math.max(0, x) / mean);
  }

  @Override
  public double standardDeviation() {
    return mean;
  }
}
