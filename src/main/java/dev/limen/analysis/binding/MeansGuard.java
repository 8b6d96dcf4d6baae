package dev.limen.analysis.binding;

import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.StudyStoppedException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Ends a study whose model does not work at all. That shows in a run at the means without an
 * answer, unless it counts as collapse and other runs answer.
 */
public final class MeansGuard {
  /**
   * The model is taken for faulty once so many runs, and two for each input, have all collapsed.
   */
  private static final int PATIENCE = 20;

  private final String model;
  private final int inputs;
  private boolean untried;
  private @Nullable Evaluation collapse;
  private boolean anyAnswered;
  private long unanswered;

  /**
   * @param required false where the model may fairly have no answer there, as in a sweep
   */
  MeansGuard(String model, int inputs, boolean required) {
    this.model = model;
    this.inputs = inputs;
    this.untried = required;
  }

  /** Whether the model has yet to show what it does at the means. */
  boolean untried() {
    return untried;
  }

  void atMeans(Evaluation evaluation) {
    if (evaluation.status() == EvaluationStatus.COLLAPSED) {
      collapse = evaluation;
    } else if (!evaluation.hasValues()) {
      throw refusal(evaluation, " Fix the model until 'limen check' passes.");
    }
    untried = false;
  }

  void note(Collection<Evaluation> evaluations) {
    anyAnswered |= evaluations.stream().anyMatch(Evaluation::hasValues);
    unanswered += evaluations.size();
    if (unanswered > PATIENCE + 2L * inputs) {
      requireSomeAnswer();
    }
  }

  void requireSomeAnswer() {
    if (collapse != null && !anyAnswered) {
      throw refusal(
          collapse,
          " No other run has an answer either, so this is not taken for collapse. Fix the model,"
              + " or show with method monte_carlo that it converges somewhere.");
    }
  }

  public boolean collapsed() {
    return collapse != null;
  }

  public StudyStoppedException refusal(Evaluation atMeans, String cure) {
    String how = atMeans.status() == EvaluationStatus.BROKEN ? "broke: " : "has no answer: ";
    return new StudyStoppedException(
        StudyStoppedException.Reason.SOLVER,
        (model.isEmpty() ? "The run" : "The run of model " + model)
            + " at the means "
            + how
            + atMeans.describe()
            + cure);
  }
}
