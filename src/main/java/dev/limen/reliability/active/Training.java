package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.RandomStream;
import dev.limen.reliability.Response;
import dev.limen.surrogate.GaussianProcess;
import dev.limen.surrogate.GaussianProcessClassifier;
import dev.limen.surrogate.OutputData;
import dev.limen.surrogate.OutputLearner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runs so far, the surrogate that they teach, and its record on fresh runs. */
final class Training {
  private final Problem problem;
  private final Criterion criterion;
  private final List<Response> runs = new ArrayList<>();
  private final List<Response> answered = new ArrayList<>();
  private final int storedCount;
  private final RandomStream random;
  private final List<OutputLearner> learners = new ArrayList<>();
  private final List<Calibration> calibrations = new ArrayList<>();
  private final GaussianProcessClassifier collapse;
  private final GaussianProcessClassifier silence;
  private List<GaussianProcess> processes = List.of();
  private @Nullable Plateau plateau;

  Training(Problem problem, List<Response> stored, RandomStream random) {
    this.problem = problem;
    this.random = random;
    criterion = new Criterion(problem.model());
    collapse = new GaussianProcessClassifier(problem.axes());
    silence = new GaussianProcessClassifier(problem.axes());
    storedCount = stored.size();
    startFrom(stored);
  }

  List<Response> runs() {
    return Collections.unmodifiableList(runs);
  }

  List<Response> answered() {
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
    return runs.stream().filter(run -> run.status() == EvaluationStatus.NO_ANSWER).count()
        - accidents().count();
  }

  long freshUnanswered() {
    return runs.stream()
        .skip(storedCount)
        .filter(run -> run.status() == EvaluationStatus.NO_ANSWER)
        .count();
  }

  /** How often a run has come out far from its prediction. */
  int refutations() {
    return calibrations.stream().mapToInt(Calibration::refutations).sum();
  }

  /** Adds runs, first holding the last surrogate's predictions against them. */
  void add(List<Response> batch) {
    for (Response run : batch) {
      add(plateau == null ? run : plateau.read(run));
    }
    if (plateau == null) {
      plateau = Plateau.among(answered, problem).orElse(null);
      if (plateau != null) {
        startFrom(List.copyOf(runs));
      }
    }
  }

  private void add(Response run) {
    runs.add(run);
    if (run.answered()) {

      for (int k = 0; k < processes.size(); k++) {
        calibrations
            .get(k)
            .record(processes.get(k), answered.size(), run.inputs(), run.outputs()[k]);
      }
      answered.add(run);
    }
  }

  private void startFrom(List<Response> known) {
    List.of(runs, answered, learners, calibrations).forEach(List::clear);
    processes = List.of();
    int outputs = problem.model().outputs().size();
    for (int k = 0; k < outputs; k++) {
      learners.add(new OutputLearner(problem.axes(), 1.0 / outputs, random));
      calibrations.add(new Calibration());
    }
    add(known);
  }

  /** Needs at least one answered run. */
  SurrogateLimitState fit() {
    List<Field> outputs = new ArrayList<>();
    for (int k = 0; k < learners.size(); k++) {
      OutputData data = data(k);
      GaussianProcess process = learners.get(k).learn(data);
      outputs.add(new Field(process, data.varies() ? calibrations.get(k).widening(process) : 0));
    }
    processes = outputs.stream().map(Field::process).toList();
    return new SurrogateLimitState(
        problem,
        criterion,
        outputs,
        region(collapse, EvaluationStatus.COLLAPSED),
        region(silence, EvaluationStatus.NO_ANSWER),
        Reading.FAILED);
  }

  /**
   * For each answered run, how far an output lies from what the other runs suggest, as a share of
   * its scatter; zero for a stored run, and for one that this moves away from the event.
   */
  double[] oddness(Event event) {
    double[] oddness = new double[answered.size()];
    int storedAnswers = (int) runs.stream().limit(storedCount).filter(Response::answered).count();
    for (int k = 0; k < processes.size(); k++) {
      GaussianProcess process = processes.get(k);
      double[] errors = learners.get(k).plainErrors(data(k));
      for (int i = storedAnswers; i < errors.length; i++) {
        Response run = answered.get(i);
        double[] expected = run.outputs().clone();
        expected[k] = process.output(process.latent(expected[k]) - errors[i]);
        if (event.holdsAt(run.value() - problem.limitState(run.point(), expected))) {
          oddness[i] = Math.max(oddness[i], Math.abs(errors[i]));
        }
      }
    }
    return oddness;
  }

  private OutputData data(int output) {
    Response nearest =
        Collections.min(answered, Comparator.comparingDouble(run -> Math.abs(run.value())));
    return new OutputData(
        inputs(answered),
        answered.stream().mapToDouble(run -> run.outputs()[output]).toArray(),
        answered.stream().mapToDouble(run -> run.outputResolutions()[output]).toArray(),
        nearest.outputs()[output]);
  }

  private @Nullable Field region(GaussianProcessClassifier learner, EvaluationStatus kind) {
    Accidents accidents = accidents();
    List<Response> telling = runs.stream().filter(run -> !accidents.includes(run)).toList();
    if (telling.stream().noneMatch(run -> run.status() == kind)) {
      return null;
    }
    double[] signs = telling.stream().mapToDouble(run -> run.status() == kind ? -1 : 1).toArray();
    return new Field(learner.learn(inputs(telling), signs, processes), 1);
  }

  private static double[][] inputs(List<Response> runs) {
    return runs.stream().map(run -> run.inputs()).toArray(double[][]::new);
  }
}
