package dev.limen.probability;

/** A variable whose logarithm is normal, with mean {@code mu} and deviation {@code sigma}. */
public record Lognormal(double mu, double sigma) implements PositiveDistribution {
  public Lognormal {
    Parameters.requireFinite("mu", mu);
    Parameters.requirePositive("sigma", sigma);
  }

  public static Lognormal ofMoments(double mean, double std) {
    double variation = Parameters.variationOfPositive("lognormal", mean, std);
    double logVariance = Math.log1p(variation * variation);
    return new Lognormal(Math.log(mean) - logVariance / 2, Math.sqrt(logVariance));
  }

  @Override
  public double fromStandardNormal(double u) {
    return Tails.positiveFinite(Math.exp(mu + sigma * u));
  }

  @Override
  public double toStandardNormal(double x) {
    return (Math.log(Math.max(0, x)) - mu) / sigma;
  }

  @Override
  public double mean() {
    return Math.exp(mu + sigma * sigma / 2);
  }

  @Override
  public double standardDeviation() {
    return mean() * Math.sqrt(Math.expm1(sigma * sigma));
  }

  @Override
  public Distribution withMoments(double mean, double std) {
    return ofMoments(mean, std);
  }
}
