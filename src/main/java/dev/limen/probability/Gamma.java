package dev.limen.probability;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The gamma distribution, with density proportional to x^(shape − 1)·exp(−x/scale). */
public final class Gamma implements PositiveDistribution {
  /** Below this logarithm, the first term of the tail's series is exact and cannot underflow. */
  static final double LOG_OF_TINY = -200;

  /** The incomplete gamma and beta functions slow down without limit as their shapes grow. */
  private static final double LARGEST_SHAPE = 1e9;

  private static final int MOST_NEWTON_STEPS = 6;

  private final double shape;
  private final double scale;
  private final DoubleUnaryOperator logarithm;

  public Gamma(double shape, double scale) {
    this(shape, scale, true);
  }

  private Gamma(double shape, double scale, boolean tabulated) {
    requireShape("shape", shape);
    Parameters.requirePositive("scale", scale);
    this.shape = shape;
    this.scale = scale;
    DoubleUnaryOperator inverse =
        TabulatedInverse.of(y -> standardNormalOfLogarithm(shape, y), tabulated);
    this.logarithm = tabulated ? inverse : u -> byNewton(shape, u, inverse);
  }

  /**
   * The logarithm of a value in about three steps from Wilson and Hilferty's approximation. Where
   * that fails, far in a tail or for a small shape, the slower inverse gives it.
   */
  private static double byNewton(double shape, double u, DoubleUnaryOperator inverse) {
    double y = Math.log(shape) + 3 * Math.log1p(u / (3 * Math.sqrt(shape)) - 1 / (9 * shape));
    double logGamma = LogGamma.value(shape);
    for (int step = 0; step < MOST_NEWTON_STEPS && Double.isFinite(y); step++) {
      double z = standardNormalOfLogarithm(shape, y);
      y += (u - z) * StandardNormal.density(z) / Math.exp(shape * y - Math.exp(y) - logGamma);
      if (Math.abs(u - z) < 1e-7 && Double.isFinite(y)) {
        return y;
      }
    }
    return inverse.applyAsDouble(u);
  }

  public static Gamma ofMoments(double mean, double std) {
    double variation = Parameters.variationOfPositive("gamma", mean, std);
    return new Gamma(1 / (variation * variation), std * variation);
  }

  static void requireShape(String name, double shape) {
    Parameters.requirePositive(name, shape);
    if (shape > LARGEST_SHAPE) {
      throw new IllegalArgumentException(
          "the scatter is too small for this distribution (" + name + " is over 1e9). Use normal.");
    }
  }

  @Override
  public double fromStandardNormal(double u) {
    return Tails.positiveFinite(scale * Math.exp(logarithm.applyAsDouble(u)));
  }

  @Override
  public double toStandardNormal(double x) {
    return standardNormalOfLogarithm(shape, Math.log(Math.max(0, x) / scale));
  }

  private static double standardNormalOfLogarithm(double shape, double y) {
    if (y < LOG_OF_TINY) {
      return -Tails.fromExponential(LogGamma.value(shape + 1) - shape * y);
    }
    if (y > -LOG_OF_TINY) {
      return Double.POSITIVE_INFINITY;
    }
    double x = Math.exp(y);
    return Tails.standardNormal(
        RegularizedGamma.P.value(shape, x), () -> RegularizedGamma.Q.value(shape, x));
  }

  @Override
  public double mean() {
    return shape * scale;
  }

  @Override
  public double standardDeviation() {
    return Math.sqrt(shape) * scale;
  }

  @Override
  public Distribution untabulated() {
    return new Gamma(shape, scale, false);
  }

  @Override
  public Distribution withMoments(double mean, double std) {
    return ofMoments(mean, std);
  }
}
