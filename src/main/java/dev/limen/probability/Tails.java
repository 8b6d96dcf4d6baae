package dev.limen.probability;

import java.util.function.DoubleSupplier;

/** Passes between a standard normal variable and probabilities without losing either tail. */
final class Tails {
  /** The farthest standard normal value whose tail a double holds to full precision. */
  static final double FARTHEST = 37;

  private Tails() {}

  static double below(double u) {
    return StandardNormal.cdf(clamp(u, -FARTHEST, FARTHEST));
  }

  static double above(double u) {
    return below(-u);
  }

  /** The standard normal value with these probabilities on its two sides. */
  static double standardNormal(double below, DoubleSupplier above) {
    if (Double.isNaN(below)) {
      return below;
    }
    return below <= 0.5
        ? StandardNormal.quantile(Math.max(0, below))
        : StandardNormal.inverseSurvival(clamp(above.getAsDouble(), 0, 1));
  }

  /** The unit exponential variable with the same probability below it as {@code u}. */
  static double toExponential(double u) {
    return u < 0 ? -Math.log1p(-below(u)) : -Math.log(above(u));
  }

  static double fromExponential(double exponential) {
    return standardNormal(-Math.expm1(-exponential), () -> Math.exp(-exponential));
  }

  /** The map (exp(shape·y) − 1)/shape, which makes a tail heavier or gives it an end. */
  static double bent(double y, double shape) {
    return shape == 0
        ? y
        : clamp(Math.expm1(shape * y) / shape, -Double.MAX_VALUE / 2, Double.MAX_VALUE / 2);
  }

  /** The inverse of {@link #bent}; infinite beyond its end. */
  static double straightened(double z, double shape) {
    return shape == 0 ? z : Math.log1p(Math.max(-1, shape * z)) / shape;
  }

  static double clamp(double value, double lower, double upper) {
    return Math.max(lower, Math.min(upper, value));
  }

  /** Keeps a value of a positive variable from underflow and overflow. */
  static double positiveFinite(double value) {
    return clamp(value, Double.MIN_NORMAL, Double.MAX_VALUE);
  }
}
