package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;

/** The merit function ½‖u‖² + c|g|, which is least at a design point when c is large enough. */
record MeritFunction(double penalty) {
  /** Twice the multiplier β/‖∇g‖, which makes the HL-RF step a descent direction. */
  static MeritFunction around(Linearization here) {
    return new MeritFunction(2 * Math.max(here.radius(), Math.abs(here.beta())) / here.slope());
  }

  double of(double[] point, double value) {
    return Vectors.dot(point, point) / 2 + penalty * Math.abs(value);
  }

  /** The derivative along a step that would bring the linearised value to zero. */
  double slope(double[] point, double value, double[] step) {
    return Vectors.dot(point, step) - penalty * Math.abs(value);
  }
}
