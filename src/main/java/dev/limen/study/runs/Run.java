package dev.limen.study.runs;

import dev.limen.solver.RunOutcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One finished run of a study's model.
 *
 * @param key identifies what the solver read
 * @param inputs the values of the variables in the deck, by name
 * @param outcome answered with every output of the study, without an answer, or broken after a
 *     retry
 * @param folder where a failed run's files were kept
 */
public record Run(
    String key,
    Map<String, Double> inputs,
    RunOutcome outcome,
    Origin origin,
    Duration wallTime,
    @Nullable Path folder) {

  /** Whether this request paid for the run. */
  public enum Origin {
    SOLVER,
    /** From the store, or from an equal deck earlier in the batch. */
    STORE
  }

  /** How a run is named in messages, in folders and to {@code limen cache}. */
  public static String shortKey(String key) {
    return key.substring(0, 12);
  }

  /** This run as the answer to another request for the same deck. */
  Run reusedFor(Map<String, Double> point) {
    return new Run(key, point, outcome, Origin.STORE, wallTime, folder);
  }
}
