package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/** The limit state at a point, with the step that the last printed digit makes in it. */
record Sample(RealVector point, double value, double resolution) {
  /** Which side of the surface a point is on, as far as the model tells. */
  enum Side {
    SAFE,
    FAILED,
    COLLAPSED,
    UNKNOWN
  }

  boolean hasValue() {
    return Double.isFinite(value);
  }

  double radius() {
    return point.getNorm();
  }

  Side side() {
    if (Double.isNaN(value)) {
      return Side.UNKNOWN;
    }
    if (value > 0) {
      return Side.SAFE;
    }
    return hasValue() ? Side.FAILED : Side.COLLAPSED;
  }

  /** Whether the surface lies between this sample and another. */
  boolean opposes(Sample other) {
    return (value > 0 && other.value <= 0) || (value <= 0 && other.value > 0);
  }
}
