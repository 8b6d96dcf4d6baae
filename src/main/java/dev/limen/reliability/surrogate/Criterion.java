package dev.limen.reliability.surrogate;

import dev.limen.reliability.Model;

/** The limit state as an expression of outputs. Where it is undefined, a point has no answer. */
final class Criterion {
  private final Model model;
  private boolean undefinedSomewhere;

  Criterion(Model model) {
    this.model = model;
  }

  double value(double[] physical, double[] outputs, Reading reading) {
    double value = model.limitState(physical, outputs);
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
