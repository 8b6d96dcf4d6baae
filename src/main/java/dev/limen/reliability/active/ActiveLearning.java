package dev.limen.reliability.active;

import dev.limen.diagnostic.Code;
import dev.limen.model.StudyStoppedException;
import dev.limen.numerics.RandomStream;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.Response;
import dev.limen.reliability.RunBudget;
import dev.limen.reliability.active.estimate.AdaptiveImportanceSampler;
import dev.limen.reliability.active.estimate.FailureModes;
import dev.limen.reliability.active.estimate.RoundEstimate;
import dev.limen.reliability.active.estimate.SurrogateEstimate;
import dev.limen.reliability.active.estimate.SurrogateLimitState;
import dev.limen.reliability.active.explore.BatchAcquisition;
import dev.limen.reliability.active.explore.ProbeKind;
import dev.limen.reliability.active.explore.Probes;
import dev.limen.reliability.active.learn.RareEvent;
import dev.limen.reliability.active.learn.TrainingSet;
import dev.limen.reliability.sampling.UnansweredAs;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One analysis: fits, estimates and runs in rounds, until the stopping rule ends it. */
final class ActiveLearning {
  private final LimitState original;
  private final LimitState limitState;
  private final boolean crossChecks;
  private final MethodContext context;
  private final Tolerance tolerance;
  private final RandomStream random;
  private final Training training;
  private final StoppingRule stopping;
  private final BatchPlanner planner;
  private final AdaptiveImportanceSampler asSafe;
  private final AdaptiveImportanceSampler asFailed;
  private int rounds;

  ActiveLearning(LimitState original, MethodContext context, LearningGoal goal) {
    this.original = original;
    this.limitState = BranchedFormula.of(original);
    this.context = context;
    tolerance = new Tolerance(goal.tolerance(), original);
    crossChecks =
        !original.budget().isCostly()
            && goal.crossCheck().orElse(original.budget().expense() == RunBudget.Expense.FORMULA);

    random = new RandomStream(context.seed());
    training = new Training(limitState, random, context);
    stopping = new StoppingRule(goal, tolerance, limitState, context);
    // Each part of a system that has converged has been probed at least as far out as the system
    // would be.
    boolean probed = context.errorOfParts().isPresent() && limitState.budget().isCostly();
    planner =
        new BatchPlanner(
            training,
            IntStream.range(0, probed ? 0 : training.sets().size())
                .mapToObj(m -> probes(m, goal.isRough()))
                .toList(),
            new BatchAcquisition(random),
            stopping);
    asSafe = new AdaptiveImportanceSampler(limitState, random);
    asFailed = new AdaptiveImportanceSampler(limitState, random);
  }

  /** The fine model is probed only for what its coarse version may lack altogether. */
  private Probes probes(int model, boolean isRough) {
    boolean corrects = training.fidelity(model).corrects().isPresent();
    Set<ProbeKind> kinds =
        corrects ? Set.of(ProbeKind.HALF_SPACE, ProbeKind.CASE) : Set.of(ProbeKind.values());
    return new Probes(
        model,
        training.space(model),
        training.sets().get(model),
        isRough ? Set.of() : kinds,
        random,
        corrects || training.workers() > StoppingRule.CONFIRMATIONS);
  }

  /** For runs that this same analysis made on another way, and that nothing has tested yet. */
  ActiveLearning adoptingStoredRuns() {
    training.sets().forEach(TrainingSet::adoptStoredRuns);
    return this;
  }

  /** No run is in flight when it returns. */
  MethodOutcome run() {
    return runUnless(round -> false);
  }

  /** The same, but it ends without a result at the first round that fails a test. */
  MethodOutcome runUnless(Predicate<RoundEstimate> isUnfit) {
    MethodOutcome outcome = learn(isUnfit);
    training.awaitUntil(() -> false);
    return outcome;
  }

  private MethodOutcome learn(Predicate<RoundEstimate> isUnfit) {
    int stored = training.runs().size();
    if (stored > 0) {
      context.monitor().announce(AutoMessages.startingFrom(stored));
    }
    List<PlannedRun> first = training.missingInitialRuns(random);
    if (first.isEmpty()
        && training.sets().stream()
            .allMatch(set -> set.storedCount() > 0 && set.surroundsItsConstants())) {
      stopping.creditStoredRuns();
    }
    context.monitor().expect(first.size() + stopping.expectedRuns(1));
    if (training.runWithinBudget(first) < first.size()) {
      return MethodOutcome.budgetExhausted(null, 0, AutoMessages.BUDGET_BEFORE_ESTIMATE);
    }
    training.awaitUntil(training::canFit);
    if (!training.hasAnswers()) {
      return MethodOutcome.notConverged(null, 0, AutoMessages.NO_ANSWERS);
    }
    Optional<MethodOutcome> outcome = Optional.empty();
    // A fit needs an estimate to tell it where accuracy matters, and this analysis may end with its
    // first round.
    SurrogateEstimate last =
        first.isEmpty() && training.sets().size() > 1
            ? estimate(training.fit(null)).asFailed()
            : null;
    while (outcome.isEmpty()) {
      rounds++;
      RoundEstimate round = estimate(training.fit(last));
      last = round.asFailed();
      context.monitor().estimate(round.estimate());
      var forecasts = new ForecastCheck(training, last.surrogate());
      outcome =
          isUnfit.test(round)
              ? Optional.of(MethodOutcome.notConverged(null, rounds, ""))
              : advanceWithinTime(round);
      forecasts.tell(context.monitor());
    }
    training.sets().forEach(set -> set.warnings().forEach(context.monitor()::warn));
    Estimate estimate = outcome.get().estimate();
    if (outcome.get().status() == MethodStatus.CONVERGED
        && estimate != null
        && estimate.pf() == 0) {
      context.monitor().warn(Code.NOTHING_FAILS, AutoMessages.verySafe());
    }
    return outcome.get();
  }

  private RoundEstimate estimate(SurrogateLimitState surrogate) {
    // A formula can afford its full tolerance everywhere.
    AccuracyFloor floor = limitState.budget().isCostly() ? context.floor() : AccuracyFloor.NONE;
    SurrogateEstimate failed = asFailed.estimate(surrogate, training.points());
    if (!surrogate.lacksAnswers()) {
      return new RoundEstimate(failed, failed, "", floor);
    }
    return new RoundEstimate(
        asSafe.estimate(surrogate.with(UnansweredAs.SAFE), training.points()),
        failed,
        AutoMessages.missingAnswers(training.sum(TrainingSet::unansweredCount)),
        floor);
  }

  /** A limit on time shows only when a run is refused. */
  private Optional<MethodOutcome> advanceWithinTime(RoundEstimate round) {
    try {
      return advance(round);
    } catch (StudyStoppedException stopped) {
      if (stopped.reason() != StudyStoppedException.Reason.BUDGET || !tolerance.admits(round)) {
        throw stopped;
      }
      return Optional.of(
          cutShort(
              round, MethodStatus.BUDGET_EXHAUSTED, last -> String.valueOf(stopped.getMessage())));
    }
  }

  /** Ends the analysis, or makes the next runs. */
  private Optional<MethodOutcome> advance(RoundEstimate round) {

    tolerance.follow(round, training.runs().size());
    List<PlannedRun> planned = planner.next(round);
    // The slowest runs are often those near failure, so no analysis ends without them.
    if (!training.pending().isEmpty()) {
      context
          .monitor()
          .expect(
              training.pending().size()
                  + planned.size()
                  + stopping.expectedRuns(round.relativeSurrogateError()));
      training.runWithinBudget(planned);
      if (training.newRunCount() >= stopping.learningLimit()
          || training.sets().stream().anyMatch(stopping::hasTooManyUnanswered)) {
        training.awaitUntil(() -> false);
      }
      return Optional.empty();
    }
    Optional<MethodOutcome> end = planned.isEmpty() ? conclude(round) : Optional.empty();
    end = end.or(() -> endOnMissingAnswers(round)).or(() -> fallBack(round));
    if (end.isPresent()) {
      return end;
    }
    List<PlannedRun> batch = planned.isEmpty() ? planner.resume(round) : planned;
    context.monitor().expect(batch.size() + stopping.expectedRuns(round.relativeSurrogateError()));
    if (training.runWithinBudget(batch) > 0) {
      return Optional.empty();
    }
    return Optional.of(
        cutShort(
            round,
            MethodStatus.BUDGET_EXHAUSTED,
            last -> AutoMessages.budgetEnded(last, tolerance.aim())));
  }

  /** Ends an analysis that can make no further run: with a result, if its estimate may be one. */
  private MethodOutcome cutShort(
      RoundEstimate round, MethodStatus status, Function<RoundEstimate, String> why) {
    RoundEstimate last = refined(round);
    Estimate estimate = described(last, last.estimate());
    boolean hasProbed = planner.hasProbed(last);
    if (!tolerance.admits(last) || !hasProbed) {
      return new MethodOutcome(
          status,
          hasProbed ? estimate : estimate.withDetail("probes_due", 1),
          rounds,
          why.apply(last)
              + (tolerance.isStated() ? "" : AutoMessages.WIDEST_RESULT)
              + (hasProbed ? "" : AutoMessages.NOT_PROBED));
    }
    context.monitor().warn(Code.WIDE_INTERVAL, AutoMessages.wideInterval(last, status));
    return result(last, estimate);
  }

  private MethodOutcome result(RoundEstimate round, Estimate found) {
    Estimate estimate = tolerance.withUnseenMechanisms(round, found);
    // A cross-check tells more than the probes do.
    Estimate whole =
        crossChecks ? estimate : planner.withLimitsOfProbes(round, estimate, context.monitor());
    return checked(round, round.bounds().conclude(whole, rounds, context.monitor()));
  }

  /** Empty if more samples of the surrogate show that the interval is still too wide. */
  private Optional<MethodOutcome> conclude(RoundEstimate rough) {
    if (rough.findsNoEvent() || stopping.isVerySafe(rough)) {
      return Optional.of(checked(rough, withoutEvent(rough)));
    }
    RoundEstimate round = refined(rough);
    if (!stopping.settlesTarget(round)) {
      if (round.casesDifferBy(tolerance.value())) {
        return Optional.of(round.bounds().notConverged(round.estimate(), rounds));
      }
      if (round.relativeHalfWidth() > tolerance.value()) {
        return Optional.empty();
      }
    }
    long isolated = training.sum(set -> set.nonConvergence().count());
    if (isolated > 0) {
      context
          .monitor()
          .warn(Code.POINTS_WITHOUT_VALUE, AutoMessages.isolatedNonConvergence(isolated));
    }
    return Optional.of(result(round, described(round, round.estimate())));
  }

  /** A limit state that never moved gives no sign of how far away failure is. */
  private MethodOutcome withoutEvent(RoundEstimate round) {
    RareEvent event = round.asFailed().event();
    if (event == RareEvent.SURVIVAL && context.floor().survival() > 0) {
      return MethodOutcome.converged(
          Estimate.ofProbability(1)
              .withInterval(round.interval())
              .withPredictor(round.asFailed().surrogate()),
          rounds);
    }
    if (event == RareEvent.SURVIVAL
        || training.runs().stream().mapToDouble(Response::value).distinct().count() == 1) {
      return MethodOutcome.notConverged(round.estimate(), rounds, AutoMessages.noEvent(event));
    }
    return MethodOutcome.converged(
        Estimate.ofProbability(0)
            .withPredictor(round.asFailed().surrogate())
            .withInterval(new Interval(0, RareEvent.NEGLIGIBLE_PROBABILITY))
            .withDetail("beta_above", RareEvent.SEARCH_RADIUS),
        rounds);
  }

  private MethodOutcome checked(RoundEstimate round, MethodOutcome outcome) {
    boolean hasClaim = outcome.status() == MethodStatus.CONVERGED || round.findsNoEvent();
    return crossChecks && hasClaim
        ? new CrossCheck(original, context, tolerance.aim(), round).of(outcome)
        : outcome;
  }

  /** The estimate with exact design points and with hot spots. */
  private Estimate described(RoundEstimate round, Estimate estimate) {
    SurrogateEstimate safe = round.asSafe();
    FailureModes modes = new FailureModes(safe.surrogate().asFunction(), safe.density(), random);
    return estimate
        .withDesignPoints(modes.designPoints(safe.designPoints()))
        .withHotSpots(
            modes.hotSpots(safe.surrogate(), training.sets(), limitState.composition().outputs()));
  }

  private Optional<MethodOutcome> endOnMissingAnswers(RoundEstimate rough) {
    if (training.sets().stream().anyMatch(stopping::hasTooManyUndecided)) {
      return Optional.of(
          MethodOutcome.notConverged(
              refined(rough).estimate(), rounds, AutoMessages.CAPACITY_NOT_REACHED));
    }
    if (training.sets().stream().noneMatch(stopping::hasTooManyUnanswered)
        && !rough.casesDifferBy(tolerance.value())) {
      return Optional.empty();
    }
    RoundEstimate round = refined(rough);
    return Optional.of(round.bounds().notConverged(round.estimate(), rounds));
  }

  /** Turns to sampling after many runs; a budget too small for that is spent on more learning. */
  private Optional<MethodOutcome> fallBack(RoundEstimate round) {
    int runs = training.newRunCount();
    if (runs < stopping.learningLimit()) {
      return Optional.empty();
    }
    SamplingFallback fallback = new SamplingFallback(original, context, tolerance.aim(), round);
    boolean mayLearnOn =
        limitState.budget().runsLeft() < Long.MAX_VALUE && runs < 2 * stopping.learningLimit();
    if (mayLearnOn && !fallback.isAffordable()) {
      return Optional.empty();
    }
    if (original.budget().isCostly() && tolerance.admits(round)) {
      return Optional.of(
          cutShort(
              round,
              MethodStatus.NOT_CONVERGED,
              last -> AutoMessages.notLearned(last, tolerance.aim(), runs)));
    }
    return Optional.of(
        checked(
            round,
            fallback.run(
                described(round, round.estimate()),
                rounds,
                AutoMessages.notLearned(round, tolerance.aim(), runs),
                true)));
  }

  private RoundEstimate refined(RoundEstimate round) {
    return round.refined(stopping.allowedSamplingError(round), stopping.testedError(), random);
  }
}
