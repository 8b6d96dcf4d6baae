package dev.limen.reliability.form;

import java.util.Locale;

/** A number that tunes a design point search. {@link Algorithm} says which it takes. */
public enum Parameter {
  MAX_ITERATIONS,
  /** The change, in standard space, below which a search stops. */
  TOLERANCE,
  /** The most design points to look for. */
  DESIGN_POINTS,
  /** The shortest finite difference, in standard space. */
  STEP,
  /** The step length λ, or its first value. */
  LAMBDA,
  /** The factor m of the improved stability transformation. */
  DAMPING,
  /** The divisor c of λ in the finite and dynamic step. */
  REDUCTION,
  /** The dynamic step's M. */
  LAMBDA_SCALE,
  MEMORY_SIZE,
  /** How often harmony search takes a coordinate from its memory. */
  MEMORY_RATE,
  BANDWIDTH,
  /** Harmony search's η, in the inverse units of g. */
  PENALTY;

  void check(double value) {
    switch (this) {
      case MAX_ITERATIONS, DESIGN_POINTS, MEMORY_SIZE ->
          require(
              value,
              value >= 1 && value <= 1e6 && value % 1 == 0,
              "a whole number from 1 to 1000000");
      case STEP, MEMORY_RATE -> require(value, value > 0 && value <= 1, "above 0 and at most 1");
      case REDUCTION -> require(value, value > 1, "above 1");
      default -> require(value, value > 0, "above 0");
    }
  }

  private void require(double value, boolean isInRange, String range) {
    if (!Double.isFinite(value) || !isInRange) {
      throw new IllegalArgumentException(
          name().toLowerCase(Locale.ROOT) + " must be " + range + ", not " + value + ".");
    }
  }
}
