package dev.limen.reliability.sampling;

import dev.limen.reliability.LimitState;
import java.util.OptionalLong;

/** A number of samples that the analyst has chosen, or else one that suits the model's cost. */
record SampleCount(OptionalLong chosen) {
  static final SampleCount DEFAULT = new SampleCount(OptionalLong.empty());

  static SampleCount of(long samples, long fewest, long most) {
    if (samples < fewest || samples > most) {
      throw new IllegalArgumentException(
          samples + " is out of range. Give from " + fewest + " to " + most + " samples.");
    }
    return new SampleCount(OptionalLong.of(samples));
  }

  long orElse(LimitState limitState, long forFormula, long forSolver) {
    return chosen.orElse(limitState.isCostly() ? forSolver : forFormula);
  }
}
