package dev.limen.probability;

/**
 * The excess over a threshold: 1 − F(x) = (1 + shape·x/scale)^(−1/shape). A shape of 0 gives the
 * exponential distribution.
 */
public record GeneralisedPareto(double shape, double scale) implements PositiveDistribution {
  public GeneralisedPareto {
    Parameters.requireFinite("shape", shape);
    Parameters.requirePositive("scale", scale);
  }

  public static GeneralisedPareto ofMoments(double mean, double std) {
    double variation = Parameters.variationOfPositive("gpd", mean, std);
    double shape = (1 - 1 / (variation * variation)) / 2;
    return new GeneralisedPareto(shape, mean * (1 - shape));
  }

  /** Pareto's own distribution: 1 − F(x) = (x/least)^−exponent. */
  public static Distribution ofPowerLaw(double exponent, double least) {
    Parameters.requirePositive("shape", exponent);
    return new GeneralisedPareto(1 / exponent, least / exponent).shifted(least);
  }

  @Override
  public double fromStandardNormal(double u) {
    return Tails.positiveFinite(scale * Tails.bent(Tails.toExponential(u), shape));
  }

  @Override
  public double toStandardNormal(double x) {
    return Tails.fromExponential(Tails.straightened(Math.max(0, x) / scale, shape));
  }

  @Override
  public double mean() {
    return shape < 1 ? scale / (1 - shape) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double standardDeviation() {
    return 2 * shape < 1 ? mean() / Math.sqrt(1 - 2 * shape) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double upper() {
    return shape < 0 ? -scale / shape : Double.POSITIVE_INFINITY;
  }

  @Override
  public Distribution withMoments(double mean, double std) {
    return ofMoments(mean, std);
  }
}
