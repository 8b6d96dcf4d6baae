package dev.limen.probability;

/**
 * The type II distribution of maxima: F(x) = exp(−(x/scale)^−shape). Its standard deviation is
 * infinite unless the shape is above 2.
 */
public record Frechet(double shape, double scale) implements ExponentialPower {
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
  public double signedShape() {
    return -shape;
  }

  @Override
  public Distribution withMoments(double mean, double std) {
    return ofMoments(mean, std);
  }
}
