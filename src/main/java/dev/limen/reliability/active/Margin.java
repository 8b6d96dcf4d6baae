package dev.limen.reliability.active;

/**
 * How sure the surrogate is of one point.
 *
 * @param deviations how many standard deviations the surrogate must be off for the point to change
 *     sides; positive on the safe side
 * @param loadings the unit vector of the fields' errors that raises the margin most
 */
record Margin(double deviations, double[] loadings) {
  /** Any margin beyond this counts as certainty. */
  static final double CERTAIN = 8;

  /** The margin of a point from a region in which one of the fields is negative. */
  static Margin of(double deviations, int field, int fields) {
    double[] loadings = new double[fields];
    loadings[field] = 1;
    return new Margin(deviations, loadings);
  }

  boolean fails() {
    return deviations <= 0;
  }

  Margin lesser(Margin other) {
    return deviations <= other.deviations ? this : other;
  }

  Margin negated() {
    double[] opposite = new double[loadings.length];
    for (int k = 0; k < opposite.length; k++) {
      opposite[k] = -loadings[k];
    }
    return new Margin(-deviations, opposite);
  }
}
