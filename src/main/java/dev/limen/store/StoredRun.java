package dev.limen.store;

import dev.limen.diagnostic.Diagnostic;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.OutputValue;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A run that has been paid for.
 *
 * @param key identifies what the solver read
 * @param inputs the values of the variables and other names in the deck
 * @param evaluation answered or without an answer, with the outputs read so far by key
 * @param rules identifies those by which a reader judged it
 */
public record StoredRun(
    String key,
    Inputs inputs,
    Evaluation evaluation,
    String rules,
    int exitCode,
    Duration wallTime,
    Instant finished) {

  public StoredRun {
    if (!evaluation.isAnswered() && evaluation.status() != EvaluationStatus.NO_ANSWER) {
      throw new IllegalArgumentException("Never stored: " + evaluation);
    }
  }

  /** With the outputs too that another study read from the same run under the same rules. */
  public StoredRun withOutputsOf(StoredRun earlier) {
    if (evaluation.status() != earlier.evaluation.status() || !rules.equals(earlier.rules)) {
      return this;
    }
    Map<String, OutputValue> values = new LinkedHashMap<>(earlier.evaluation.outputs());
    values.putAll(evaluation.outputs());
    List<Diagnostic> diagnostics =
        Stream.concat(earlier.evaluation.diagnostics().stream(), evaluation.diagnostics().stream())
            .distinct()
            .toList();
    return withEvaluation(evaluation.with(values, diagnostics), rules);
  }

  /** The same run after its files were read again. */
  public StoredRun withEvaluation(Evaluation reread, String newRules) {
    return new StoredRun(key, inputs, reread, newRules, exitCode, wallTime, finished);
  }
}
