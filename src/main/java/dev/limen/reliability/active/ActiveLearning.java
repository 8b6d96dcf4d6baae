package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One analysis: fits, estimates and runs in rounds, until the estimate can be signed or not. */
final class ActiveLearning {
  /** The shares of the tolerance left to each error; they add in quadrature. */
  private static final double SAMPLING_SHARE = 0.28;

  private static final double SURROGATE_SHARE = 0.95;

  /** The runs test a surrogate only to about the tolerance, so no result claims much better. */
  private static final double LEAST_WIDTH_SHARE = 0.9;

  private final LimitState limitState;
  private final MethodContext context;
  private final double tolerance;
  private final Problem problem;
  private final RandomStream random;
  private final Training training;
  private final Planner planner;
  private final Surveyor hopeful;
  private final Surveyor cautious;
  private int rounds;

  ActiveLearning(LimitState limitState, MethodContext context, double tolerance) {
    this.limitState = limitState;
    this.context = context;
    this.tolerance = tolerance;
    problem = new Problem(limitState);
    random = new RandomStream(context.seed());
    training = new Training(problem, StoredRuns.select(problem), random);
    // A formula gains nothing from workers, so its result does not depend on their number.
    int workers = problem.isCostly() ? context.workers() : 1;
    planner = new Planner(problem, training, SURROGATE_SHARE * tolerance, workers, random);
    hopeful = new Surveyor(problem.dimension(), random);
    cautious = new Surveyor(problem.dimension(), random);
  }

  MethodOutcome run() {
    if (training.storedCount() > 0) {
      context.monitor().announce(Messages.startingFrom(training.storedCount()));
    }
    List<double[]> first = FirstRuns.missing(problem, training.runs(), random);
    context.monitor().expect(first.size() + runsFrom(1));
    if (runWithinBudget(first) < first.size()) {
      return MethodOutcome.budgetExhausted(null, 0, Messages.BUDGET_BEFORE_ESTIMATE);
    }
    if (training.answered().isEmpty()) {
      return MethodOutcome.notConverged(null, 0, Messages.NO_ANSWERS);
    }
    Optional<MethodOutcome> outcome = Optional.empty();
    while (outcome.isEmpty()) {
      rounds++;
      Findings findings = survey(training.fit());
      context.monitor().estimate(findings.estimate());
      outcome = advance(findings);
    }
    return outcome.get();
  }

  private Findings survey(SurrogateLimitState surrogate) {
    Survey asFailed = cautious.survey(surrogate, training.runs());
    return surrogate.lacksAnswers()
        ? new Findings(
            List.of(hopeful.survey(surrogate.under(Reading.SAFE), training.runs()), asFailed))
        : new Findings(List.of(asFailed));
  }

  /** Ends the analysis, or makes the next runs. */
  private Optional<MethodOutcome> advance(Findings findings) {
    List<double[]> planned = planner.next(findings);
    Optional<MethodOutcome> end = planned.isEmpty() ? conclude(findings) : Optional.empty();
    end = end.or(() -> leaveOpen(findings)).or(() -> fallBack(findings));
    if (end.isPresent()) {
      return end;
    }
    List<double[]> batch = planned.isEmpty() ? planner.resume(findings) : planned;
    context.monitor().expect(batch.size() + runsFrom(findings.doubt()));
    if (runWithinBudget(batch) > 0) {
      return Optional.empty();
    }
    Findings last = sharpened(findings);
    return Optional.of(
        MethodOutcome.budgetExhausted(
            last.estimate(), rounds, Messages.budgetEnded(last, tolerance)));
  }

  private Optional<MethodOutcome> conclude(Findings rough) {
    if (rough.showNoEvent()) {
      return Optional.of(
          MethodOutcome.notConverged(
              rough.estimate(), rounds, Messages.noEvent(rough.high().event())));
    }
    Findings findings = sharpened(rough);
    if (findings.halfWidth() > tolerance) {
      return Optional.empty();
    }
    if (training.unanswered() > 0) {
      context.monitor().warn(Messages.bothReadings(findings, training.unanswered()));
    }
    if (training.accidents().count() > 0) {
      context.monitor().warn(Messages.accidents(training.accidents().count()));
    }
    double leastWidth = LEAST_WIDTH_SHARE * tolerance;
    return Optional.of(
        MethodOutcome.converged(findings.estimateAtLeastAsWideAs(leastWidth), rounds));
  }

  /** Stops when the points without an answer keep the interval open, or have cost enough runs. */
  private Optional<MethodOutcome> leaveOpen(Findings rough) {
    boolean costly =
        training.unanswered() > 0 && training.freshUnanswered() > 15 + 3L * problem.inputCount();
    if (!costly && !rough.readingsDifferBy(tolerance)) {
      return Optional.empty();
    }
    Findings findings = sharpened(rough);
    String reason = Messages.leftOpen(findings, training.unanswered());
    return Optional.of(MethodOutcome.notConverged(findings.estimate(), rounds, reason));
  }

  /** Turns to sampling after many runs; a budget too small for that is spent on more learning. */
  private Optional<MethodOutcome> fallBack(Findings findings) {
    int patience = 300 + 2 * problem.inputCount();
    int fresh = training.freshCount();
    if (fresh < patience) {
      return Optional.empty();
    }
    boolean mayLearnOn = limitState.runsLeft() < Long.MAX_VALUE && fresh < 2 * patience;
    if (mayLearnOn && !new Fallback(limitState, context, tolerance, findings).isAffordable()) {
      return Optional.empty();
    }
    String reason = Messages.unsettled(findings, tolerance, fresh);
    return Optional.of(new Fallback(limitState, context, tolerance, findings).run(rounds, reason));
  }

  /** Samples the surrogate until that adds little to the doubt about it, or to the tolerance. */
  private Findings sharpened(Findings findings) {
    return findings.sharpened(
        SAMPLING_SHARE * Math.max(tolerance, Math.min(0.2, findings.doubt())), random);
  }

  /** A guess: each halving of the doubt takes a few runs more than there are inputs. */
  private long runsFrom(double doubt) {
    double halvings = Math.log(Math.min(1, doubt) / tolerance) / Math.log(2);
    return Math.round(Math.max(0, halvings) * Math.min(10, 3 + problem.inputCount()));
  }

  /** Runs as many of the points as the budget allows, and returns their number. */
  private int runWithinBudget(List<double[]> batch) {
    double[][] points = batch.stream().map(Problem::withinReach).toArray(double[][]::new);
    while (points.length > 0 && limitState.runsNeeded(points) > limitState.runsLeft()) {
      points = Arrays.copyOf(points, points.length - 1);
    }
    if (points.length > 0) {
      training.add(problem.run(points));
    }
    return points.length;
  }
}
