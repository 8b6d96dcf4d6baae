package dev.limen.probability;

/** The type III distribution of minima: F(x) = 1 − exp(−(x/scale)^shape). */
public record Weibull(double shape, double scale) implements ExponentialPower {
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
  public double signedShape() {
    return shape;
  }

  @Override
  public Distribution withMoments(double mean, double std) {
    return ofMoments(mean, std);
  }
}
