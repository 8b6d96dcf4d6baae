package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/** The merit function ½‖u‖² + c|g|, which is least at a design point when c is large enough. */
record MeritFunction(double penalty) {
  /** Twice the multiplier β/‖∇g‖, which makes the HL-RF step a descent direction. */
  static MeritFunction around(Linearization here) {
    return new MeritFunction(
        2 * Math.max(here.point().getNorm(), Math.abs(here.beta())) / here.slope());
  }

  double of(RealVector point, double value) {
    return point.dotProduct(point) / 2 + penalty * Math.abs(value);
  }

  double of(Sample sample) {
    return of(sample.point(), sample.value());
  }

  /** The derivative along a step that would bring the linearised value to zero. */
  double slope(RealVector point, double value, RealVector step) {
    return point.dotProduct(step) - penalty * Math.abs(value);
  }
}
