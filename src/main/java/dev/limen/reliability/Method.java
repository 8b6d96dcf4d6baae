package dev.limen.reliability;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/** A way to estimate a failure probability. The same context gives the same batches and result. */
public interface Method {
  MethodOutcome run(LimitState limitState, MethodContext context);

  /**
   * Roughly how many solver runs this takes, to plan a night; empty if only the method can tell.
   *
   * @param inputs how many variables are in the deck
   */
  default OptionalLong typicalRuns(int inputs) {
    return OptionalLong.empty();
  }

  /**
   * Changes with each release in which the method asks for other points. A study cannot be replayed
   * across such a change, so it starts anew from all its stored runs.
   */
  default String revision() {
    return "";
  }

  /** The half-width of the interval that the study asks for, as a share of Pf. */
  default OptionalDouble tolerance() {
    return OptionalDouble.empty();
  }

  /** How many samples the study asks for. */
  default OptionalLong statedSamples() {
    return OptionalLong.empty();
  }

  /** Whether it looks at the places from which an output is reduced, which runs must then keep. */
  default boolean usesFields() {
    return false;
  }
}
