package dev.limen.execution.process;

import java.time.Duration;
import java.util.List;

/** What became of a solver's process; its files have not been looked at. */
public sealed interface Termination {
  /**
   * It ended by itself, well or badly.
   *
   * @param code 128 plus the signal's number if one ended it
   */
  record Exited(int code, Duration wallTime, List<String> warnings) implements Termination {}

  /** It ran out of time, could not start, or was ended by the scheduler. */
  record Lost(String complaint, Duration wallTime) implements Termination {
    public Lost(String complaint) {
      this(complaint, Duration.ZERO);
    }

    public static Lost timedOut(Duration limit) {
      long millis = limit.toMillis();
      String time = millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
      String cure = "Raise model.timeout, or find why it hangs.";
      return new Lost("The solver timed out after " + time + " and was ended. " + cure, limit);
    }
  }

  /** The cluster took its place away, which says nothing of the solver or the model. */
  record Preempted(String cause) implements Termination {}

  /** It was called off, for a reason outside the model. */
  record Withdrawn() implements Termination {}
}
