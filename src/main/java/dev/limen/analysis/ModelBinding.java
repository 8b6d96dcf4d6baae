package dev.limen.analysis;

import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.StopSignal;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.RandomVariable;
import dev.limen.surrogate.Axis;
import dev.limen.surrogate.Surrogate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A model at one set of constants, with what all its limit states and analyses share. */
final class ModelBinding {
  /** More than enough to show which inputs matter. */
  private static final int MOST_RUNS = 2000;

  private final Model model;
  private final Inputs constants;
  private final int[] variables;
  private final Surrogate surrogate;
  private final MeansGuard means;
  private final Map<Inputs, Evaluation> runs = new LinkedHashMap<>();

  /**
   * @param mustAnswerAtMeans false where the model may fairly have no answer there, as in a sweep
   */
  ModelBinding(
      Model model,
      String name,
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
    this.means = new MeansGuard(name, variables.length, mustAnswerAtMeans);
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

  MeansGuard means() {
    return means;
  }

  void remember(Inputs point, Evaluation evaluation) {
    if (model.isCostly()
        && runs.size() < MOST_RUNS
        && evaluation.status() != EvaluationStatus.BROKEN) {
      runs.putIfAbsent(point, evaluation);
    }
  }

  /** The first solver runs that any analysis has used. */
  Map<Inputs, Evaluation> runs() {
    return runs;
  }
}
