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

/** The runs so far, the surrogate that they teach, and its record on fresh runs. */
final class Training {
  private final Problem problem;
  private final Criterion criterion;
  private final List<Run> runs = new ArrayList<>();
  private final List<Run> answered = new ArrayList<>();
  private final int storedCount;
  private final Randomness random;
  private final List<OutputLearner> learners = new ArrayList<>();
  private final List<Calibration> calibrations = new ArrayList<>();
  private final RegionLearner collapse;
  private final RegionLearner silence;
  private List<GaussianProcess> processes = List.of();
  private @Nullable Plateau plateau;

  Training(Problem problem, List<Run> stored, Randomness random) {
    this.problem = problem;
    this.random = random;
    criterion = new Criterion(problem.model());
    collapse = new RegionLearner(problem.axes());
    silence = new RegionLearner(problem.axes());
    storedCount = stored.size();
    startFrom(stored);
  }

  List<Run> runs() {
    return Collections.unmodifiableList(runs);
  }

  List<Run> answered() {
    return Collections.unmodifiableList(answered);
  }

  int storedCount() {
    return storedCount;
  }

  int freshCount() {
    return runs.size() - storedCount;
  }

  Accidents accidents() {
    return new Accidents(problem, runs());
  }

  /** The runs without an answer that were no accidents. */
  long unanswered() {
    return runs.stream().filter(run -> run.is(Observation.Kind.NO_ANSWER)).count()
        - accidents().count();
  }

  long freshUnanswered() {
    return runs.stream()
        .skip(storedCount)
        .filter(run -> run.is(Observation.Kind.NO_ANSWER))
        .count();
  }

  /** How often a run has come out far from its prediction. */
  int refutations() {
    return calibrations.stream().mapToInt(Calibration::refutations).sum();
  }

  /** Adds runs, first holding the last surrogate's predictions against them. */
  void add(List<Run> batch) {
    for (Run run : batch) {
      add(plateau == null ? run : plateau.read(run));
    }
    if (plateau == null) {
      plateau = Plateau.among(answered, problem).orElse(null);
      if (plateau != null) {
        startFrom(List.copyOf(runs));
      }
    }
  }

  private void add(Run run) {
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

  private void startFrom(List<Run> known) {
    List.of(runs, answered, learners, calibrations).forEach(List::clear);
    processes = List.of();
    int outputs = problem.model().outputCount();
    for (int k = 0; k < outputs; k++) {
      learners.add(new OutputLearner(problem.axes(), 1.0 / outputs, random));
      calibrations.add(new Calibration());
    }
    add(known);
  }

  /** Needs at least one answered run. */
  Surrogate fit() {
    List<Field> outputs = new ArrayList<>();
    for (int k = 0; k < learners.size(); k++) {
      OutputData data = data(k);
      GaussianProcess process = learners.get(k).learn(data);
      outputs.add(new Field(process, data.varies() ? calibrations.get(k).widening(process) : 0));
    }
    processes = outputs.stream().map(Field::process).toList();
    return new Surrogate(
        problem,
        criterion,
        outputs,
        region(collapse, Observation.Kind.COLLAPSED),
        region(silence, Observation.Kind.NO_ANSWER),
        Reading.FAILED);
  }

  /**
   * For each answered run, how far an output lies from what the other runs suggest, as a share of
   * its scatter; zero for a stored run, and for one that this moves away from the event.
   */
  double[] oddness(Event event) {
    double[] oddness = new double[answered.size()];
    int storedAnswers = (int) runs.stream().limit(storedCount).filter(Run::answered).count();
    for (int k = 0; k < processes.size(); k++) {
      GaussianProcess process = processes.get(k);
      double[] errors = learners.get(k).plainErrors(data(k));
      for (int i = storedAnswers; i < errors.length; i++) {
        Run run = answered.get(i);
        double[] expected = run.observation().outputs().clone();
        expected[k] = process.output(process.latent(expected[k]) - errors[i]);
        if (event.holdsAt(run.limitState() - problem.limitState(run.point(), expected))) {
          oddness[i] = Math.max(oddness[i], Math.abs(errors[i]));
        }
      }
    }
    return oddness;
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
    Accidents accidents = accidents();
    List<Run> telling = runs.stream().filter(run -> !accidents.includes(run)).toList();
    if (telling.stream().noneMatch(run -> run.is(kind))) {
      return null;
    }
    double[] signs = telling.stream().mapToDouble(run -> run.is(kind) ? -1 : 1).toArray();
    return new Field(learner.learn(inputs(telling), signs, processes), 1);
  }

  private static double[][] inputs(List<Run> runs) {
    return runs.stream().map(run -> run.observation().inputs()).toArray(double[][]::new);
  }
}
