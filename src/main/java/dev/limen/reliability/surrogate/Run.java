package dev.limen.reliability.surrogate;

import dev.limen.reliability.Observation;

/**
 * An observation, placed in today's problem.
 *
 * @param point in standard space
 * @param limitState negative infinity after a collapse, NaN without an answer
 */
record Run(double[] point, Observation observation, double limitState) {
  boolean is(Observation.Kind kind) {
    return observation.kind() == kind;
  }

  boolean answered() {
    return is(Observation.Kind.ANSWERED);
  }
}
