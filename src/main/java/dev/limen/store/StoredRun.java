package dev.limen.store;

import dev.limen.solver.OutputValue;
import dev.limen.solver.RunOutcome;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A run that has been paid for.
 *
 * @param key identifies what the solver read
 * @param inputs the values of the variables and other names in the deck
 * @param outcome answered, with the outputs read so far, or without an answer
 * @param rules identifies those by which a reader judged it
 */
public record StoredRun(
    String key,
    Map<String, Double> inputs,
    RunOutcome outcome,
    String rules,
    int exitCode,
    Duration wallTime,
    Instant finished) {

  public StoredRun {
    if (!(outcome instanceof RunOutcome.Answered || outcome instanceof RunOutcome.NoAnswer)) {
      throw new IllegalArgumentException("Never stored: " + outcome);
    }
  }

  /** With the outputs too that another study read from the same run under the same rules. */
  public StoredRun withOutputsOf(StoredRun earlier) {
    if (!(outcome instanceof RunOutcome.Answered answer
        && earlier.outcome instanceof RunOutcome.Answered known
        && rules.equals(earlier.rules))) {
      return this;
    }
    Map<String, OutputValue> values = new LinkedHashMap<>(known.values());
    values.putAll(answer.values());
    return withReading(new RunOutcome.Answered(values, answer.warnings()), rules);
  }

  /** The same run after its files were read again. */
  public StoredRun withReading(RunOutcome newOutcome, String newRules) {
    return new StoredRun(key, inputs, newOutcome, newRules, exitCode, wallTime, finished);
  }
}
