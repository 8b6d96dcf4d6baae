package dev.limen.solver;

import java.util.List;
import java.util.Map;

/** How one solver run ended. */
public sealed interface RunOutcome {
  /**
   * The solver finished its analysis.
   *
   * @param values by {@link Output#key}; an output that is not finite leaves its point unanswered
   * @param warnings traps that the solver kept quiet about, free of numbers that vary by run
   */
  record Answered(Map<String, OutputValue> values, List<String> warnings) implements RunOutcome {}

  /** The model did not converge: a property of the point, which may count as collapse. */
  record NoAnswer(String complaint) implements RunOutcome {}

  /** A crash, time-out, rejected deck or missing file: says nothing of the point. */
  record Broken(String complaint) implements RunOutcome {}

  /** The solver finished, but an output matches nothing or several values: the study's fault. */
  record Unmatched(String outputKey, String complaint) implements RunOutcome {}
}
