package dev.limen.reliability.surrogate;

import dev.limen.reliability.Model;
import dev.limen.reliability.Observation;
import dev.limen.reliability.surrogate.kriging.Vectors;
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
record Plateau(Problem problem, Run example) {
  /** Fewer ties may come from symmetry, or from an input that has no effect. */
  private static final int TIES = 3;

  /** How far a variable outside the model is moved to see whether it could save a run. */
  private static final double RESCUE = 8;

  static Optional<Plateau> among(List<Run> answered, Problem problem) {
    if (answered.stream().noneMatch(run -> run.limitState() > 0)) {
      return Optional.empty();
    }
    return answered.stream()
        .filter(run -> run.limitState() <= 0)
        .min(Comparator.comparingDouble(Run::limitState))
        .map(lowest -> new Plateau(problem, lowest))
        .filter(plateau -> plateau.ties(answered) >= plateau.tiesNeeded());
  }

  /** A run on the plateau as a collapse; any other as it is. */
  Run read(Run run) {
    if (!holds(run)) {
      return run;
    }
    Observation seen = run.observation();
    return new Run(
        run.point(),
        new Observation(
            seen.inputs(), Observation.Kind.COLLAPSED, seen.outputs(), seen.resolutions()),
        Double.NEGATIVE_INFINITY);
  }

  /** An exact zero is rarely chance, and in a formula never. */
  private int tiesNeeded() {
    if (example.limitState() < 0) {
      return TIES;
    }
    return problem.model().kind() == Model.Kind.FORMULA ? 1 : 2;
  }

  private long ties(List<Run> runs) {
    return runs.stream()
        .filter(this::holds)
        .map(run -> (float) Vectors.norm(run.point()))
        .filter(radius -> radius > 0)
        .distinct()
        .count();
  }

  /** An output must be stuck too: an expression that is flat in moving outputs does no harm. */
  private boolean holds(Run run) {
    double[] outputs = run.observation().outputs();
    double[] stuck = example.observation().outputs();
    return run.limitState() == example.limitState()
        && IntStream.range(0, outputs.length).anyMatch(k -> outputs[k] == stuck[k])
        && IntStream.range(0, problem.dimension()).noneMatch(variable -> couldSave(variable, run));
  }

  private boolean couldSave(int variable, Run run) {
    double[] step = new double[problem.dimension()];
    step[variable] = RESCUE;
    Vectors.add(step, -1, problem.onInputs(step));
    double[] outputs = run.observation().outputs();
    return problem.limitState(Vectors.plus(run.point(), 1, step), outputs) > 0
        || problem.limitState(Vectors.plus(run.point(), -1, step), outputs) > 0;
  }
}
