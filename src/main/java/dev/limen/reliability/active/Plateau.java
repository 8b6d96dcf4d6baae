package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The value at which a limit state stays once it has failed, as a pass-or-fail test or a clipped
 * output does. Such a run shows its side and nothing more, like a collapse. Taken as a value it
 * would mislead: a smooth function through zeros need not fail anywhere between them.
 *
 * @param example a run on the plateau
 */
record Plateau(Problem problem, Response example) {
  /** Fewer ties may come from symmetry, or from an input that has no effect. */
  private static final int TIES = 3;

  /** How far a variable outside the model is moved to see whether it could save a run. */
  private static final double RESCUE = 8;

  static Optional<Plateau> among(List<Response> answered, Problem problem) {
    if (answered.stream().noneMatch(run -> run.value() > 0)) {
      return Optional.empty();
    }
    return answered.stream()
        .filter(run -> run.value() <= 0)
        .min(Comparator.comparingDouble(Response::value))
        .map(lowest -> new Plateau(problem, lowest))
        .filter(plateau -> plateau.ties(answered) >= plateau.tiesNeeded());
  }

  /** A run on the plateau as a collapse; any other as it is. */
  Response read(Response run) {
    if (!holds(run)) {
      return run;
    }
    return run.as(EvaluationStatus.COLLAPSED);
  }

  /** An exact zero is rarely chance, and in a formula never. */
  private int tiesNeeded() {
    if (example.value() < 0) {
      return TIES;
    }
    return !problem.isCostly() ? 1 : 2;
  }

  private long ties(List<Response> runs) {
    return runs.stream()
        .filter(this::holds)
        .map(run -> (float) Vectors.norm(run.point()))
        .filter(radius -> radius > 0)
        .distinct()
        .count();
  }

  /** An output must be stuck too: an expression that is flat in moving outputs does no harm. */
  private boolean holds(Response run) {
    double[] outputs = run.outputs();
    double[] stuck = example.outputs();
    return run.value() == example.value()
        && IntStream.range(0, outputs.length).anyMatch(k -> outputs[k] == stuck[k])
        && IntStream.range(0, problem.dimension()).noneMatch(variable -> couldSave(variable, run));
  }

  private boolean couldSave(int variable, Response run) {
    double[] step = new double[problem.dimension()];
    step[variable] = RESCUE;
    Vectors.add(step, -1, problem.onInputs(step));
    double[] outputs = run.outputs();
    return problem.limitState(Vectors.plus(run.point(), 1, step), outputs) > 0
        || problem.limitState(Vectors.plus(run.point(), -1, step), outputs) > 0;
  }
}
