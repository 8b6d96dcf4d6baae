package dev.limen.reliability.active;

import dev.limen.reliability.LimitState;

/** The limit state as an expression of outputs. Where it is undefined, a point has no answer. */
final class Criterion {
  private final LimitState model;
  private boolean undefinedSomewhere;

  Criterion(LimitState model) {
    this.model = model;
  }

  double value(double[] physical, double[] outputs, Reading reading) {
    double value = model.value(physical, outputs);
    if (Double.isNaN(value)) {
      undefinedSomewhere = true;
      return reading == Reading.SAFE ? Double.MAX_VALUE : -Double.MAX_VALUE;
    }
    return value;
  }

  boolean isUndefinedSomewhere() {
    return undefinedSomewhere;
  }
}
