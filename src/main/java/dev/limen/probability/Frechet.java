package dev.limen.probability;

/**
 * The type II distribution of maxima: F(x) = exp(−(x/scale)^−shape). Its standard deviation is
 * infinite unless the shape is above 2.
 */
public record Frechet(double shape, double scale) implements PositiveDistribution {
  private static final double SMALLEST_FITTED_SHAPE = 2.000001;

  public Frechet {
    Parameters.requirePositive("shape", shape);
    Parameters.requirePositive("scale", scale);
  }

  public static Frechet ofMoments(double mean, double std) {
    double variation = Parameters.variationOfPositive("Frechet", mean, std);
    double power = ExponentialPower.withVariation(variation, -1 / SMALLEST_FITTED_SHAPE);
    return new Frechet(-1 / power, mean / ExponentialPower.mean(power));
  }

  @Override
  public double fromStandardNormal(double u) {
    return Tails.positiveFinite(scale * Math.pow(Tails.toExponential(-u), -1 / shape));
  }

  @Override
  public double toStandardNormal(double x) {
    return -Tails.fromExponential(Math.pow(Math.max(0, x) / scale, -shape));
  }

  @Override
  public double mean() {
    return scale * ExponentialPower.mean(-1 / shape);
  }

  @Override
  public double standardDeviation() {
    return mean() * ExponentialPower.variation(-1 / shape);
  }
}
