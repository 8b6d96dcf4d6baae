package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Response;
import dev.limen.reliability.sampling.UnansweredAs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One analysis: fits, estimates and runs in rounds, until the stopping rule ends it. */
final class ActiveLearning {
  private final LimitState limitState;
  private final MethodContext context;
  private final double tolerance;
  private final RandomStream random;
  private final InitialDesign initialDesign;
  private final TrainingSet training;
  private final StoppingRule stopping;
  private final BatchPlanner planner;
  private final AdaptiveImportanceSampler asSafe;
  private final AdaptiveImportanceSampler asFailed;
  private int rounds;

  ActiveLearning(
      LimitState limitState, MethodContext context, double tolerance, Set<AutoPart> parts) {
    this.limitState = limitState;
    this.context = context;
    this.tolerance = tolerance;
    InputSpace space = new InputSpace(limitState);
    random = new RandomStream(context.seed());
    initialDesign = new InitialDesign(space, parts);
    training = new TrainingSet(limitState, initialDesign.select(limitState.known()), parts, random);
    stopping = new StoppingRule(tolerance, space.inputCount(), parts);
    // A formula gains nothing from workers, so its result does not depend on their number.
    int workers = limitState.isCostly() ? context.workers() : 1;
    planner =
        new BatchPlanner(
            training,
            new Probes(space, training, parts, random),
            new BatchAcquisition(parts, random),
            stopping,
            workers);
    asSafe = new AdaptiveImportanceSampler(space.dimension(), parts, random);
    asFailed = new AdaptiveImportanceSampler(space.dimension(), parts, random);
  }

  MethodOutcome run() {
    if (training.storedCount() > 0) {
      context.monitor().announce(AutoMessages.startingFrom(training.storedCount()));
    }
    List<double[]> first = initialDesign.missingPoints(training.points(), random);
    context.monitor().expect(first.size() + stopping.expectedRuns(1));
    if (runWithinBudget(first) < first.size()) {
      return MethodOutcome.budgetExhausted(null, 0, AutoMessages.BUDGET_BEFORE_ESTIMATE);
    }
    if (training.runs().stream().noneMatch(Response::answered)) {
      return MethodOutcome.notConverged(null, 0, AutoMessages.NO_ANSWERS);
    }
    Optional<MethodOutcome> outcome = Optional.empty();
    while (outcome.isEmpty()) {
      rounds++;
      RoundEstimate round = estimate(training.fit());
      context.monitor().estimate(round.estimate());
      outcome = advance(round);
    }
    return outcome.get();
  }

  private RoundEstimate estimate(SurrogateLimitState surrogate) {
    SurrogateEstimate failed = asFailed.estimate(surrogate, training.points());
    if (!surrogate.lacksAnswers()) {
      return new RoundEstimate(failed, failed, "");
    }
    return new RoundEstimate(
        asSafe.estimate(surrogate.with(UnansweredAs.SAFE), training.points()),
        failed,
        AutoMessages.missingAnswers(training.unansweredCount()));
  }

  /** Ends the analysis, or makes the next runs. */
  private Optional<MethodOutcome> advance(RoundEstimate round) {
    List<double[]> planned = planner.next(round);
    Optional<MethodOutcome> end = planned.isEmpty() ? conclude(round) : Optional.empty();
    end = end.or(() -> endOnMissingAnswers(round)).or(() -> fallBack(round));
    if (end.isPresent()) {
      return end;
    }
    List<double[]> batch = planned.isEmpty() ? planner.resume(round) : planned;
    context.monitor().expect(batch.size() + stopping.expectedRuns(round.relativeSurrogateError()));
    if (runWithinBudget(batch) > 0) {
      return Optional.empty();
    }
    RoundEstimate last = refined(round);
    return Optional.of(
        MethodOutcome.budgetExhausted(
            last.estimate(), rounds, AutoMessages.budgetEnded(last, tolerance)));
  }

  /** Empty if more samples of the surrogate show that the interval is still too wide. */
  private Optional<MethodOutcome> conclude(RoundEstimate rough) {
    if (rough.findsNoEvent()) {
      String reason = AutoMessages.noEvent(rough.asFailed().event());
      return Optional.of(MethodOutcome.notConverged(rough.estimate(), rounds, reason));
    }
    RoundEstimate round = refined(rough);
    if (round.casesDifferBy(tolerance)) {
      return Optional.of(round.bounds().notConverged(round.estimate(), rounds));
    }
    if (round.relativeHalfWidth() > tolerance) {
      return Optional.empty();
    }
    long isolated = training.nonConvergence().count();
    if (isolated > 0) {
      context.monitor().warn(AutoMessages.isolatedNonConvergence(isolated));
    }
    Estimate estimate = round.estimateAtLeastAsWideAs(Tuning.LEAST_WIDTH_SHARE * tolerance);
    return Optional.of(round.bounds().conclude(estimate, rounds, context.monitor()));
  }

  private Optional<MethodOutcome> endOnMissingAnswers(RoundEstimate rough) {
    if (!stopping.hasTooManyUnanswered(training) && !rough.casesDifferBy(tolerance)) {
      return Optional.empty();
    }
    RoundEstimate round = refined(rough);
    return Optional.of(round.bounds().notConverged(round.estimate(), rounds));
  }

  /** Turns to sampling after many runs; a budget too small for that is spent on more learning. */
  private Optional<MethodOutcome> fallBack(RoundEstimate round) {
    int runs = training.newRuns().size();
    if (runs < stopping.learningLimit()) {
      return Optional.empty();
    }
    SamplingFallback fallback = new SamplingFallback(limitState, context, tolerance, round);
    boolean mayLearnOn =
        limitState.runsLeft() < Long.MAX_VALUE && runs < 2 * stopping.learningLimit();
    return mayLearnOn && !fallback.isAffordable()
        ? Optional.empty()
        : Optional.of(fallback.run(rounds, AutoMessages.notLearned(round, tolerance, runs)));
  }

  private RoundEstimate refined(RoundEstimate round) {
    return round.refined(stopping.allowedSamplingError(round), random);
  }

  /** Runs as many of the points as the budget allows, and returns their number. */
  private int runWithinBudget(List<double[]> batch) {
    double[][] points = batch.stream().map(InputSpace::withinRange).toArray(double[][]::new);
    while (points.length > 0 && limitState.runsNeeded(points) > limitState.runsLeft()) {
      points = Arrays.copyOf(points, points.length - 1);
    }
    if (points.length > 0) {
      training.add(limitState.evaluate(points));
    }
    return points.length;
  }
}
