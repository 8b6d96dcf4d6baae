package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.RandomStream;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import dev.limen.reliability.sampling.UnansweredAs;
import dev.limen.surrogate.GaussianProcess;
import dev.limen.surrogate.OutputData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The runs of one analysis, and the surrogate limit state that is fitted to them. */
final class TrainingSet {
  private final LimitState limitState;
  private final InputSpace space;
  private final Set<AutoPart> parts;
  private final RandomStream random;
  private final int storedCount;
  private final List<Response> runs = new ArrayList<>();
  private final List<Response> answered = new ArrayList<>();
  private final List<Calibration> calibrations = new ArrayList<>();
  private List<GaussianProcess> processes = List.of();
  private @Nullable FailurePlateau plateau;

  TrainingSet(
      LimitState limitState, List<Response> stored, Set<AutoPart> parts, RandomStream random) {
    this.limitState = limitState;
    this.space = new InputSpace(limitState);
    this.parts = parts;
    this.random = random;
    storedCount = stored.size();
    startFrom(stored);
  }

  List<Response> runs() {
    return Collections.unmodifiableList(runs);
  }

  List<Response> newRuns() {
    return runs().subList(storedCount, runs.size());
  }

  List<double[]> points() {
    return runs.stream().map(Response::point).toList();
  }

  int storedCount() {
    return storedCount;
  }

  IsolatedNonConvergence nonConvergence() {
    return new IsolatedNonConvergence(space, runs());
  }

  /** The runs without an answer that are not isolated ones. */
  long unansweredCount() {
    return count(runs, EvaluationStatus.NO_ANSWER) - nonConvergence().count();
  }

  static long count(List<Response> runs, EvaluationStatus status) {
    return runs.stream().filter(run -> run.status() == status).count();
  }

  /** How often a run has come out far from its forecast. */
  int failedForecasts() {
    return calibrations.stream().mapToInt(Calibration::failedForecasts).sum();
  }

  /** Adds runs, and first compares each with what the last fit predicts for it. */
  void add(List<Response> batch) {
    for (Response given : batch) {
      // A response without finite outputs tells a surrogate its side at most.
      Response run = given.answered() ? given : given.as(given.status());
      add(plateau != null && plateau.holds(run) ? run.as(EvaluationStatus.COLLAPSED) : run);
    }
    if (plateau == null) {
      plateau = FailurePlateau.among(answered, limitState, space).orElse(null);
      if (plateau != null) {
        startFrom(List.copyOf(runs));
      }
    }
  }

  private void add(Response run) {
    runs.add(run);
    if (run.answered()) {
      for (int k = 0; k < processes.size(); k++) {
        calibrations.get(k).add(processes.get(k), answered.size(), run.inputs(), run.outputs()[k]);
      }
      answered.add(run);
    }
  }

  private void startFrom(List<Response> known) {
    List.of(runs, answered, calibrations).forEach(List::clear);
    processes = List.of();
    limitState.outputs().forEach(output -> calibrations.add(new Calibration(parts)));
    add(known);
  }

  /** Needs at least one answered run. */
  SurrogateLimitState fit() {
    List<String> names = limitState.outputs();
    processes = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      OutputData data = data(k);
      GaussianProcess fitted =
          limitState.surrogate().fit(names.get(k), data, 1.0 / names.size(), random);
      processes.add(fitted.inflated(data.varies() ? calibrations.get(k).inflation(fitted) : 0));
    }
    IsolatedNonConvergence isolated = nonConvergence();
    List<Response> labelled = runs.stream().filter(run -> !isolated.includes(run)).toList();
    Map<EvaluationStatus, GaussianProcess> regions = new EnumMap<>(EvaluationStatus.class);
    for (var status : List.of(EvaluationStatus.COLLAPSED, EvaluationStatus.NO_ANSWER)) {
      if (count(labelled, status) > 0) {
        double[] signs =
            labelled.stream().mapToDouble(r -> r.status() == status ? -1 : 1).toArray();
        regions.put(
            status,
            limitState.surrogate().classify(status.name(), inputs(labelled), signs, processes));
      }
    }
    return new SurrogateLimitState(limitState, space, processes, regions, UnansweredAs.FAILED);
  }

  /**
   * The new runs that lie nearer to the event than the other runs suggest, each with its largest
   * leave-one-out error as a share of the output's scatter.
   */
  List<OutlierProbes.Outlier> outliers(RareEvent event) {
    List<double[]> errors = new ArrayList<>();
    for (int k = 0; k < processes.size(); k++) {
      errors.add(limitState.surrogate().residuals(limitState.outputs().get(k), data(k)));
    }
    List<OutlierProbes.Outlier> outliers = new ArrayList<>();
    int firstNew = answered.size() - (int) count(newRuns(), EvaluationStatus.ANSWERED);
    for (int i = firstNew; i < answered.size(); i++) {
      Response run = answered.get(i);
      double[] physical = limitState.variables().toPhysical(run.point());
      double largest = 0;
      for (int k = 0; k < processes.size(); k++) {
        GaussianProcess process = processes.get(k);
        double[] expected = run.outputs().clone();
        expected[k] = process.output(process.latent(expected[k]) - errors.get(k)[i]);
        if (event.holdsAt(run.value() - limitState.value(physical, expected))) {
          largest = Math.max(largest, Math.abs(errors.get(k)[i]));
        }
      }
      if (largest > Tuning.ORDINARY_RESIDUAL) {
        outliers.add(new OutlierProbes.Outlier(run.point(), largest));
      }
    }
    return outliers;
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

  private static double[][] inputs(List<Response> runs) {
    return runs.stream().map(Response::inputs).toArray(double[][]::new);
  }
}
