package dev.limen.reliability.form;

import java.util.Locale;

/** A number that tunes a design point search. {@link Algorithm} says which it takes. */
public enum Parameter {
  MAX_ITERATIONS(ValidRange.COUNT),
  /** The change, in standard space, below which a search stops. */
  TOLERANCE(ValidRange.POSITIVE),
  /** The most design points to look for. */
  DESIGN_POINTS(ValidRange.COUNT),
  /** The shortest finite difference, in standard space. */
  STEP(ValidRange.SHARE),
  /** The step length λ, or its first value. */
  LAMBDA(ValidRange.POSITIVE),
  /** The factor m of the improved stability transformation. */
  DAMPING(ValidRange.POSITIVE),
  /** The divisor c of λ in the finite and dynamic step. */
  REDUCTION(ValidRange.ABOVE_ONE),
  /** The dynamic step's M. */
  LAMBDA_SCALE(ValidRange.POSITIVE),
  MEMORY_SIZE(ValidRange.COUNT),
  /** How often harmony search takes a coordinate from its memory. */
  MEMORY_RATE(ValidRange.SHARE),
  BANDWIDTH(ValidRange.POSITIVE),
  /** Harmony search's η, in the inverse units of g. */
  PENALTY(ValidRange.POSITIVE);

  private enum ValidRange {
    COUNT("a whole number from 1 to 1000000"),
    POSITIVE("above 0"),
    SHARE("above 0 and at most 1"),
    ABOVE_ONE("above 1");

    private final String words;

    ValidRange(String words) {
      this.words = words;
    }

    boolean holds(double value) {
      return switch (this) {
        case COUNT -> value >= 1 && value <= 1e6 && value == Math.rint(value);
        case POSITIVE -> value > 0;
        case SHARE -> value > 0 && value <= 1;
        case ABOVE_ONE -> value > 1;
      };
    }
  }

  private final ValidRange range;

  Parameter(ValidRange range) {
    this.range = range;
  }

  void check(double value) {
    if (!Double.isFinite(value) || !range.holds(value)) {
      throw new IllegalArgumentException(
          name().toLowerCase(Locale.ROOT) + " must be " + range.words + ", not " + value + ".");
    }
  }
}
