package dev.limen.probability;

/** The type III distribution of minima: F(x) = 1 − exp(−(x/scale)^shape). */
public record Weibull(double shape, double scale) implements PositiveDistribution {
  private static final double SMALLEST_FITTED_SHAPE = 0.05;

  public Weibull {
    Parameters.requirePositive("shape", shape);
    Parameters.requirePositive("scale", scale);
  }

  public static Weibull ofMoments(double mean, double std) {
    double variation = Parameters.variationOfPositive("Weibull", mean, std);
    double power = ExponentialPower.withVariation(variation, 1 / SMALLEST_FITTED_SHAPE);
    return new Weibull(1 / power, mean / ExponentialPower.mean(power));
  }

  @Override
  public double fromStandardNormal(double u) {
    return Tails.positiveFinite(scale * Math.pow(Tails.toExponential(u), 1 / shape));
  }

  @Override
  public double toStandardNormal(double x) {
    return Tails.fromExponential(Math.pow(Math.max(0, x) / scale, shape));
  }

  @Override
  public double mean() {
    return scale * ExponentialPower.mean(1 / shape);
  }

  @Override
  public double standardDeviation() {
    return mean() * ExponentialPower.variation(1 / shape);
  }
}
