package dev.limen.reliability.surrogate;

import dev.limen.reliability.Observation;
import dev.limen.reliability.surrogate.kriging.GaussianProcess;
import dev.limen.reliability.surrogate.kriging.OutputData;
import dev.limen.reliability.surrogate.kriging.OutputLearner;
import dev.limen.reliability.surrogate.kriging.RegionLearner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runs so far, and the surrogate that they teach. */
final class Training {
  private final Problem problem;
  private final List<Run> runs = new ArrayList<>();
  private final List<Run> answered = new ArrayList<>();
  private final List<OutputLearner> learners = new ArrayList<>();
  private final List<Calibration> calibrations = new ArrayList<>();
  private final RegionLearner collapse;
  private final RegionLearner silence;
  private List<GaussianProcess> processes = List.of();

  Training(Problem problem, Randomness random) {
    this.problem = problem;
    for (int k = 0; k < problem.model().outputCount(); k++) {
      learners.add(new OutputLearner(problem.axes(), random));
      calibrations.add(new Calibration());
    }
    collapse = new RegionLearner(problem.axes());
    silence = new RegionLearner(problem.axes());
  }

  List<Run> runs() {
    return Collections.unmodifiableList(runs);
  }

  boolean hasAnswers() {
    return !answered.isEmpty();
  }

  /** Adds runs, first holding the last surrogate's predictions against them. */
  void add(List<Run> batch) {
    for (Run run : batch) {
      runs.add(run);
      if (run.answered()) {
        Observation seen = run.observation();
        for (int k = 0; k < processes.size(); k++) {
          calibrations
              .get(k)
              .record(processes.get(k), answered.size(), seen.inputs(), seen.outputs()[k]);
        }
        answered.add(run);
      }
    }
  }

  /** Needs at least one answered run. */
  Surrogate fit() {
    List<Field> outputs = new ArrayList<>();
    for (int k = 0; k < learners.size(); k++) {
      GaussianProcess process = learners.get(k).learn(data(k));
      outputs.add(new Field(process, calibrations.get(k).widening(process)));
    }
    processes = outputs.stream().map(Field::process).toList();
    return new Surrogate(
        problem,
        outputs,
        region(collapse, Observation.Kind.COLLAPSED),
        region(silence, Observation.Kind.NO_ANSWER));
  }

  private OutputData data(int output) {
    Run nearest =
        Collections.min(answered, Comparator.comparingDouble(run -> Math.abs(run.limitState())));
    return new OutputData(
        inputs(answered),
        answered.stream().mapToDouble(run -> run.observation().outputs()[output]).toArray(),
        answered.stream().mapToDouble(run -> run.observation().resolutions()[output]).toArray(),
        nearest.observation().outputs()[output]);
  }

  private @Nullable Field region(RegionLearner learner, Observation.Kind kind) {
    if (runs.stream().noneMatch(run -> run.is(kind))) {
      return null;
    }
    double[] signs = runs.stream().mapToDouble(run -> run.is(kind) ? -1 : 1).toArray();
    return new Field(learner.learn(inputs(runs), signs, processes), 1);
  }

  private static double[][] inputs(List<Run> runs) {
    return runs.stream().map(run -> run.observation().inputs()).toArray(double[][]::new);
  }
}
