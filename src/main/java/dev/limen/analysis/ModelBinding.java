package dev.limen.analysis;

import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.StopSignal;
import dev.limen.model.StudyStoppedException;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.surrogate.Axis;
import dev.limen.surrogate.Surrogate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A model at one set of constants, with what all its limit states and analyses share. */
final class ModelBinding {
  private final Model model;
  private final Inputs constants;
  private final int[] variables;
  private final Surrogate surrogate;
  private boolean meansUntried;

  /**
   * @param mustAnswerAtMeans false where the model may fairly have no answer there, as in a sweep
   */
  ModelBinding(
      Model model,
      JointDistribution joint,
      Inputs constants,
      boolean mustAnswerAtMeans,
      StopSignal stop) {
    List<RandomVariable> all = joint.variables();
    this.model = model;
    this.constants = constants;
    this.variables =
        IntStream.range(0, all.size())
            .filter(i -> model.inputs().contains(all.get(i).name()))
            .toArray();
    this.surrogate =
        new Surrogate(
            Arrays.stream(variables)
                .mapToObj(i -> new Axis(all.get(i).distribution()::fromStandardNormal))
                .toList(),
            stop::throwIfRequested);
    this.meansUntried = mustAnswerAtMeans;
  }

  Model model() {
    return model;
  }

  Inputs constants() {
    return constants;
  }

  /** The indices of the variables that the model reads. */
  int[] variables() {
    return variables;
  }

  Surrogate surrogate() {
    return surrogate;
  }

  /** Whether the model has yet to show that it answers at the means. */
  boolean meansUntried() {
    return meansUntried;
  }

  /** Ends the study unless this evaluation, which is at the means, has an answer. */
  void requireAnswerAtMeans(Evaluation evaluation) {
    if (!evaluation.isAnswered()) {
      throw new StudyStoppedException(
          StudyStoppedException.Reason.SOLVER,
          "The run at the means "
              + (evaluation.status() == EvaluationStatus.BROKEN ? "broke: " : "has no answer: ")
              + evaluation.describe()
              + " Fix the model until 'limen check' passes.");
    }
    meansUntried = false;
  }
}
