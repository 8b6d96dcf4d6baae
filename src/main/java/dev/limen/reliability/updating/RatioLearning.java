package dev.limen.reliability.updating;

import dev.limen.diagnostic.Code;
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
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Goes on from the runs of a plain analysis, until the surrogates fix Pf given the evidence in
 * every step of a life. As in {@code auto}, probes must be done and new runs must come out as
 * predicted.
 */
final class RatioLearning {
  private static final double SURROGATE_SHARE = 0.95;
  private static final int CONFIRMATIONS = 2;

  // After a probe that came as a surprise, so many are likely to test the new mode too.
  private static final int CONFIRMATIONS_OF_A_NEW_MODE = 8;

  // One confirmation may come while the error is within so many tolerances.
  private static final double NEARLY = 3;
  private static final int MOST_RUNS = 200;
  // The nearest to the surface of this many likely points is near enough to test it.
  private static final int CANDIDATES = 30;

  private static final int POSSIBLE_POINTS = 500;

  private static final String JUMPS_IN_TIME =
      "Pf jumps from one step to the next. The surrogate rounds that off, so the steps beside the jump may be wrong. Check them with one lifetime that ends before the jump, and one that starts after it.";

  /**
   * The surrogates where learning ended.
   *
   * @param error the half-width that they leave, as a share of Pf
   */
  record Learned(
      PredictedSituations predicted,
      SurrogateLimitState inService,
      double error,
      double shift,
      MethodStatus status) {}

  private final ServiceLife life;
  private final List<Condition> observations;
  private final MethodContext context;
  private final LimitState shared;
  private final RandomStream random;
  private final Training training;
  private final List<Probes> probes;
  private final SettingProbes settings;
  private List<double[]> failures = List.of();
  private int rounds;
  private int confirmations;
  private int confirmationsNeeded = CONFIRMATIONS;
  private double testedError;

  RatioLearning(ServiceLife life, List<Condition> observations, MethodContext given) {
    this.life = life;
    this.observations = observations;
    settings = new SettingProbes(life, observations);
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

    if (!training.start(random)
        || !run(settings.first(plain), (model, run) -> {})
        || !training.hasAnswers()) {
      return Optional.empty();
    }
    while (true) {
      SurrogateLimitState surrogate = training.fit(m -> List.of(), failures);
      var predicted =
          new PredictedSituations(
              IntStream.range(0, probes.size()).mapToObj(surrogate::model).toList(),
              shared.composition().models().get(0).description().surrogate()::checkpoint);
      // Fixed steps would get all the runs, and the error between them would never show.
      List<Situation> steps =
          IntStream.of(
                  settings.widestGap(training.sets(), random),
                  life.stepAt(random.uniform()),
                  life.survived(),
                  life.stepAt(1))
              .distinct()
              .mapToObj(life.steps()::get)
              .toList();
      var round = new RatioRound(predicted, steps, observations, context.floor().failure(), random);
      failures = round.points(TrainingSet.FAILURES_TO_SCREEN, random);
      if (life.steps().size() == 1) {
        context.monitor().estimate(round.estimate());
      }
      double aim =
          SURROGATE_SHARE
              * tolerance.orElse(Tolerance.afterRuns(training.newRunCount(), inputs(), round.pf()));
      testedError = round.error() <= aim ? Math.max(testedError, round.error()) : 0;
      Optional<MethodStatus> end =
          isRough && round.error() <= aim
              ? Optional.of(MethodStatus.CONVERGED)
              : advance(round, aim, predicted, surrogate);
      if (end.isPresent()) {
        if (settings.showsJump(training.sets(), round)) {
          context.monitor().warn(Code.NOISY_RESPONSE, JUMPS_IN_TIME);
        }
        return Optional.of(
            new Learned(
                predicted,
                surrogate,
                Math.max(testedError, round.error()),
                round.shift(),
                end.get()));
      }
    }
  }

  /** Makes the next runs, or tells how learning has ended. */
  private Optional<MethodStatus> advance(
      RatioRound round, double aim, PredictedSituations predicted, SurrogateLimitState surrogate) {
    boolean isAccurate = round.error() <= aim;
    List<ModelRun> probing =
        round.error() <= NEARLY * aim ? settings.inSteepGaps(training.sets(), round) : List.of();
    List<ModelRun> batch =
        !probing.isEmpty()
            ? probing
            : isAccurate
                ? dueProbes(surrogate, round, predicted)
                : round.worst().bestRuns(training.workers());
    if (isAccurate
        && batch.isEmpty()
        && (confirmations >= confirmationsNeeded || round.firstFailure().isEmpty())) {
      return Optional.of(MethodStatus.CONVERGED);
    }
    if (training.newRunCount() >= MOST_RUNS + 2 * inputs() || ++rounds > 2 * MOST_RUNS) {
      return Optional.of(MethodStatus.NOT_CONVERGED);
    }
    boolean confirms = isAccurate ? batch.isEmpty() : round.error() <= NEARLY * aim;
    // A probe that comes as a surprise undoes the confirmations too.
    confirmations = (isAccurate ? confirmations : 0) + (confirms ? 1 : 0);
    context.monitor().expect(batch.size() + CONFIRMATIONS);
    boolean isPaid =
        run(
            batch.isEmpty()
                ? round.firstFailure().stream()
                    .flatMap(failure -> test(failure, predicted))
                    .toList()
                : batch,
            (model, run) -> {
              if (!predicted.models().get(model).foresaw(run, true)) {
                confirmations = 0;
                confirmationsNeeded =
                    isAccurate && !confirms && !observations.isEmpty()
                        ? CONFIRMATIONS_OF_A_NEW_MODE
                        : confirmationsNeeded;
              }
            });
    return isPaid ? Optional.empty() : Optional.of(MethodStatus.BUDGET_EXHAUSTED);
  }

  private int inputs() {
    return shared.composition().description().inputs().size();
  }

  private List<ModelRun> dueProbes(
      SurrogateLimitState surrogate, RatioRound round, PredictedSituations predicted) {
    List<ModelRun> due = new ArrayList<>(fartherProbes(surrogate, round.pf()));
    List<double[]> possible =
        observations.isEmpty() || !due.isEmpty()
            ? List.of()
            : round.possible(POSSIBLE_POINTS, random);
    for (int model : possible.isEmpty() ? List.<Integer>of() : life.last().needed()) {
      new ShiftedProbes(training.space(model), possible)
          .next(
              round.pf(),
              training.sets().get(model).nearPoints(),
              points -> predicted.values(life.last(), points),
              random)
          .ifPresent(point -> due.add(new ModelRun(life.last(), point, model)));
    }
    return due;
  }

  /** Evidence can rule out the main mode, and a farther one then matters. */
  private List<ModelRun> fartherProbes(SurrogateLimitState surrogate, double pf) {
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

  /** A likely point on the surface of failure: in service, or as it would have been observed. */
  private Stream<ModelRun> test(Adaptation.Conditioned failure, PredictedSituations predicted) {
    List<Situation> all = failure.conditions().stream().map(Condition::situation).toList();
    List<Situation> tested = all.stream().filter(each -> !each.needed().isEmpty()).toList();
    double[][] points = failure.sample().resampled(CANDIDATES, random).toArray(double[][]::new);
    double[] values = predicted.values(all.get(all.size() - 1), points);
    return ModelRun.of(
        tested.get(
            confirmations >= CONFIRMATIONS
                ? tested.size() - 1
                : (int) (random.uniform() * tested.size())),
        points[
            Vectors.indexOfLargest(
                Vectors.of(
                    values.length,
                    i -> Double.isNaN(values[i]) ? Double.NEGATIVE_INFINITY : values[i]))]);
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
