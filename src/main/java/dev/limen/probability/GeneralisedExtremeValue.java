package dev.limen.probability;

import org.apache.commons.numbers.gamma.LogGamma;

/**
 * F(x) = exp(−(1 + shape·z)^(−1/shape)), with z = (x − location)/scale. A positive shape gives a
 * heavy tail, and 0 the Gumbel distribution.
 */
public record GeneralisedExtremeValue(double location, double scale, double shape)
    implements Distribution {
  /** Nearer to zero, the moments are those of the Gumbel distribution to within rounding. */
  private static final double SMALL_SHAPE = 1e-5;

  public GeneralisedExtremeValue {
    Parameters.requireFinite("location", location);
    Parameters.requirePositive("scale", scale);
    Parameters.requireFinite("shape", shape);
  }

  public static Distribution ofMoments(double mean, double std, double shape) {
    Parameters.requirePositive("std", std);
    Distribution unit = new GeneralisedExtremeValue(0, 1, shape);
    if (Double.isInfinite(unit.standardDeviation())) {
      throw new IllegalArgumentException(
          "with this shape there is no finite standard deviation. Give a shape below 0.5.");
    }
    double scale = std / unit.standardDeviation();
    return new GeneralisedExtremeValue(mean - scale * unit.mean(), scale, shape);
  }

  @Override
  public double fromStandardNormal(double u) {
    return location + scale * Tails.bent(-Math.log(Tails.toExponential(-u)), shape);
  }

  @Override
  public double toStandardNormal(double x) {
    return -Tails.fromExponential(Math.exp(-Tails.straightened((x - location) / scale, shape)));
  }

  @Override
  public double mean() {
    if (Math.abs(shape) < SMALL_SHAPE) {
      return new Gumbel(location, scale).mean();
    }
    return shape < 1
        ? location + scale * Math.expm1(LogGamma.value(1 - shape)) / shape
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double standardDeviation() {
    if (Math.abs(shape) < SMALL_SHAPE) {
      return new Gumbel(location, scale).standardDeviation();
    }
    if (2 * shape >= 1) {
      return Double.POSITIVE_INFINITY;
    }
    double first = LogGamma.value(1 - shape);
    return scale
        * Math.exp(first)
        * Math.sqrt(Math.expm1(LogGamma.value(1 - 2 * shape) - 2 * first))
        / Math.abs(shape);
  }

  @Override
  public double lower() {
    return shape > 0 ? location - scale / shape : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper() {
    return shape < 0 ? location - scale / shape : Double.POSITIVE_INFINITY;
  }
}
