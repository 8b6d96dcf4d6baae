package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.ComposedLimitState;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.ModelSource;
import dev.limen.reliability.Response;
import dev.limen.reliability.active.Tolerance;
import dev.limen.reliability.active.Training;
import dev.limen.reliability.active.estimate.AdaptiveImportanceSampler;
import dev.limen.reliability.active.estimate.RoundEstimate;
import dev.limen.reliability.active.estimate.SurrogateEstimate;
import dev.limen.reliability.active.estimate.SurrogateLimitState;
import dev.limen.reliability.active.explore.ProbeKind;
import dev.limen.reliability.active.explore.Probes;
import dev.limen.reliability.active.learn.InputSpace;
import dev.limen.reliability.active.learn.RareEvent;
import dev.limen.reliability.active.learn.TrainingSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Goes on from the runs of a plain analysis, until the surrogates fix Pf given the evidence in
 * every step of a life. As in {@code auto}, probes must be done and new runs must come out as
 * predicted.
 */
final class RatioLearning {
  private static final double SURROGATE_SHARE = 0.9;
  private static final int CONFIRMATIONS = 2;

  // The error of a step counts in full only if it has this share of the largest Pf.
  private static final double SHARE_THAT_MATTERS = 0.03;
  private static final int MOST_RUNS = 200;
  // The nearest to the surface of this many likely points is near enough to test it.
  private static final int CANDIDATES = 30;

  /**
   * The surrogates where learning ended.
   *
   * @param error the half-width that they leave, as a share of Pf
   * @param shortfall why learning ended early; empty if it did not
   */
  record Learned(
      PredictedSituations predicted,
      SurrogateLimitState inService,
      double error,
      double shift,
      Optional<MethodStatus> shortfall) {}

  private final ServiceLife life;
  private final List<Condition> observations;
  private final MethodContext context;
  private final LimitState shared;
  private final RandomStream random;
  private final Training training;
  private final List<Probes> probes;
  private List<double[]> failures = List.of();
  private int confirmations;
  private double testedError;

  RatioLearning(ServiceLife life, List<Condition> observations, MethodContext given) {
    this.life = life;
    this.observations = observations;
    context = given.inBatches();
    shared = new ComposedLimitState(life.last().shared(), context.workers());
    random = new RandomStream(context.seed());
    training = new Training(shared, random, context);
    probes =
        IntStream.range(0, training.sets().size())
            .mapToObj(
                m ->
                    new Probes(
                        m,
                        training.space(m),
                        training.sets().get(m),
                        Set.of(ProbeKind.HALF_SPACE),
                        random,
                        true))
            .toList();
  }

  /** Empty if the budget or the model allows no surrogate at all. */
  Optional<Learned> learn(List<DesignPoint> plain, OptionalDouble tolerance, boolean isRough) {
    var settings = new SettingProbes(life, observations);
    if (!training.start(random) || !run(settings.first(plain)) || !training.hasAnswers()) {
      return Optional.empty();
    }
    while (true) {
      SurrogateLimitState surrogate = training.fit(m -> List.of(), failures);
      var predicted =
          new PredictedSituations(
              IntStream.range(0, probes.size()).mapToObj(surrogate::model).toList(),
              shared.composition().models().get(0).description().surrogate()::checkpoint);
      var adaptation = new Adaptation(predicted, false, random);
      int dimension = shared.variables().dimension();
      Adaptation.Conditioned evidence = adaptation.given(adaptation.prior(dimension), observations);
      // Fixed steps would get all the runs, and the error between them would never show.
      List<Adaptation.Conditioned> failed =
          IntStream.of(
                  settings.widestGap(training.sets(), random),
                  life.stepAt(random.uniform()),
                  life.survived(),
                  life.stepAt(1))
              .distinct()
              .mapToObj(step -> adaptation.failure(evidence, life.steps().get(step)))
              .toList();
      List<RatioError> errors =
          failed.stream()
              .map(
                  failure ->
                      new RatioError(
                          predicted, evidence, failure, 2 * adaptation.size(dimension), random))
              .toList();
      failures =
          failed.stream()
              .flatMap(
                  each ->
                      each
                          .sample()
                          .resampled(TrainingSet.FAILURES_TO_SCREEN / failed.size(), random)
                          .stream())
              .distinct()
              .toList();

      double pf = errors.stream().mapToDouble(RatioError::pf).max().orElseThrow();
      double floor =
          Math.max(
              SHARE_THAT_MATTERS * pf,
              Math.max(context.floor().failure(), RareEvent.NEGLIGIBLE_PROBABILITY));
      ToDoubleFunction<RatioError> weighed =
          each -> each.halfWidth() * Math.min(1, each.pf() / floor);
      RatioError worst = Collections.max(errors, Comparator.comparingDouble(weighed));
      double error = weighed.applyAsDouble(worst);
      double aim =
          SURROGATE_SHARE
              * tolerance.orElse(Tolerance.afterRuns(training.newRunCount(), inputs(), pf));
      boolean isAccurate = error <= aim;
      testedError = isAccurate ? Math.max(testedError, error) : 0;
      confirmations = isAccurate ? confirmations : 0;
      Function<Optional<MethodStatus>, Optional<Learned>> end =
          shortfall ->
              Optional.of(
                  new Learned(
                      predicted,
                      surrogate,
                      Math.max(testedError, error),
                      Collections.max(errors, Comparator.comparingDouble(RatioError::pf)).shift(),
                      shortfall));

      List<ModelRun> batch =
          isAccurate
              ? isRough ? List.of() : dueProbes(surrogate, Math.max(floor, pf))
              : worst.bestRuns(training.workers());
      if (batch.isEmpty()
          && isAccurate
          && (isRough || confirmations >= CONFIRMATIONS + (failed.size() > 1 ? 1 : 0))) {
        return end.apply(Optional.empty());
      }
      if (training.newRunCount() >= MOST_RUNS + 2 * inputs()) {
        return end.apply(Optional.of(MethodStatus.NOT_CONVERGED));
      }
      context.monitor().expect(batch.size() + CONFIRMATIONS);
      if (!(batch.isEmpty() ? confirm(predicted, failed) : run(batch))) {
        return end.apply(Optional.of(MethodStatus.BUDGET_EXHAUSTED));
      }
    }
  }

  private int inputs() {
    return shared.composition().description().inputs().size();
  }

  /** Evidence can rule out the main mode, and a farther one then matters. */
  private List<ModelRun> dueProbes(SurrogateLimitState surrogate, double pf) {
    SurrogateEstimate plain =
        new AdaptiveImportanceSampler(shared, random).estimate(surrogate, training.points());
    var round = new RoundEstimate(plain, plain, "", AccuracyFloor.NONE);
    List<ModelRun> due = new ArrayList<>();
    for (int model :
        plain.event() == RareEvent.FAILURE && pf < plain.probability().value() / 2
            ? life.last().needed()
            : List.<Integer>of()) {
      probes
          .get(model)
          .next(round, pf, true, training.workers(), List.of())
          .forEach(point -> due.add(new ModelRun(life.last(), point, model)));
    }
    return due;
  }

  /**
   * Runs likely points of failure, in the first of some steps that has any: on its surface, and as
   * they would have been observed.
   */
  private boolean confirm(PredictedSituations predicted, List<Adaptation.Conditioned> failed) {
    Adaptation.Conditioned failure =
        failed.stream()
            .filter(each -> each.sample().effectiveCount() > 0)
            .findFirst()
            .orElse(failed.get(0));
    List<Condition> tested =
        failure.conditions().stream().filter(each -> !each.situation().needed().isEmpty()).toList();
    double[][] points = failure.sample().resampled(CANDIDATES, random).toArray(double[][]::new);
    if (points.length == 0) {
      confirmations++;
      return true;
    }
    Situation situation =
        tested
            .get(confirmations == 0 ? tested.size() - 1 : (int) (random.uniform() * tested.size()))
            .situation();
    double[] values =
        predicted.values(
            failure.conditions().get(failure.conditions().size() - 1).situation(), points);
    double[] point =
        points[
            Vectors.indexOfLargest(
                Vectors.of(
                    values.length,
                    i -> Double.isNaN(values[i]) ? Double.NEGATIVE_INFINITY : values[i]))];
    List<ModelRun> runs = ModelRun.of(situation, point).toList();
    return run(
            runs,
            (model, run) ->
                confirmations =
                    predicted.models().get(model).foresaw(run, true) ? confirmations : -1)
        && ++confirmations >= 0;
  }

  private boolean run(List<ModelRun> batch) {
    return run(batch, (model, run) -> {});
  }

  /** Tells whether the budget allowed the whole batch. */
  private boolean run(List<ModelRun> batch, BiConsumer<Integer, Response> listener) {
    if (batch.stream().mapToLong(run -> run.source().budget().runsNeeded(run.points())).sum()
        > shared.budget().runsLeft()) {
      return false;
    }
    List<ModelSource.PendingRuns> pending =
        batch.stream().map(run -> run.source().submit(run.points())).toList();
    List<List<Response>> byModel =
        Stream.<List<Response>>generate(ArrayList::new).limit(probes.size()).toList();
    for (int i = 0; i < batch.size(); i++) {
      ModelRun run = batch.get(i);
      // Its place among the other runs is where its values lie in service.
      double[] place = shared.variables().toStandard(run.situation().physical(run.points())[0]);
      Response response =
          pending
              .get(i)
              .await()
              .get(0)
              .at(
                  InputSpace.withinRange(
                      Vectors.of(place.length, k -> Double.isNaN(place[k]) ? 0 : place[k])));
      listener.accept(run.model(), response);
      byModel.get(run.model()).add(response);
    }
    training.add(byModel);
    return true;
  }
}
