package dev.limen.reliability.surrogate;

import dev.limen.reliability.Context;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Model;
import dev.limen.reliability.Observation;
import dev.limen.reliability.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One analysis: fits, estimates and runs in rounds, until the estimate can be signed or not. */
final class ActiveLearning {
  /** The shares of the tolerance left to each error; they add in quadrature. */
  private static final double SAMPLING_SHARE = 0.28;

  private static final double SURROGATE_SHARE = 0.95;

  /** Fresh runs that must leave the estimate within tolerance. */
  private static final int CONFIRMATIONS = 2;

  /** Probes wait until Pf is known this well, since it sets how far they go. */
  private static final double DOUBT_FOR_PROBING = 0.5;

  /** A round adds a run for every so many known, as one more run then teaches little. */
  private static final int KNOWN_PER_NEW_RUN = 30;

  private final LimitState limitState;
  private final Context context;
  private final double tolerance;
  private final Problem problem;
  private final Randomness random;
  private final Training training;
  private final List<Run> stored;
  private final Probes probes;
  private final Map<Reading, Surveyor> surveyors = new EnumMap<>(Reading.class);
  private int rounds;
  private int confirmations;

  ActiveLearning(LimitState limitState, Context context, double tolerance) {
    this.limitState = limitState;
    this.context = context;
    this.tolerance = tolerance;
    problem = new Problem(limitState);
    random = new Randomness(context.seed());
    training = new Training(problem, random);
    stored = StoredRuns.select(problem);
    probes = new Probes(problem, stored.isEmpty() ? 0.5 : 1.2, random);
  }

  Outcome run() {
    training.add(stored);
    List<double[]> first = FirstRuns.missing(problem, stored, random);
    if (runWithinBudget(first) < first.size()) {
      return Outcome.budgetExhausted(null, 0, Messages.BUDGET_BEFORE_ESTIMATE);
    }
    if (!training.hasAnswers()) {
      return Outcome.notConverged(null, 0, Messages.NO_ANSWERS);
    }
    Optional<Outcome> outcome = Optional.empty();
    while (outcome.isEmpty()) {
      rounds++;
      Findings findings = survey(training.fit());
      context.monitor().estimate(findings.estimate());
      outcome = advance(findings);
    }
    return outcome.get();
  }

  private Findings survey(Surrogate surrogate) {
    List<Survey> surveys = new ArrayList<>();
    for (Reading reading : surrogate.readings()) {
      Surveyor surveyor =
          surveyors.computeIfAbsent(reading, unused -> new Surveyor(problem.dimension(), random));
      surveys.add(surveyor.survey(surrogate.under(reading), training.runs()));
    }
    return new Findings(surveys);
  }

  /** Ends the analysis, or makes the next runs. */
  private Optional<Outcome> advance(Findings findings) {
    boolean settled = findings.doubt() < SURROGATE_SHARE * tolerance || findings.showNoEvent();
    confirmations = settled ? confirmations : 0;
    List<double[]> batch = new ArrayList<>();
    if (settled || findings.doubt() < DOUBT_FOR_PROBING) {
      batch.addAll(probes.missing(findings.cautious(), training.runs()));
    }
    boolean confirmed = batch.isEmpty() && confirmations >= CONFIRMATIONS;
    Optional<Outcome> end = confirmed ? conclude(findings) : Optional.empty();
    end = end.or(() -> giveUp(findings));
    if (end.isPresent()) {
      return end;
    }
    int wanted = batch.isEmpty() ? batchSize() : Math.floorMod(-batch.size(), batchSize());
    batch.addAll(findings.leastSure().nextPoints(wanted, random));
    confirmations += settled ? wanted : 0;
    context.monitor().expect(batch.size() + runsToTolerance(findings));
    return runWithinBudget(batch) > 0 ? Optional.empty() : Optional.of(outOfBudget(findings));
  }

  private Optional<Outcome> conclude(Findings rough) {
    if (rough.showNoEvent()) {
      return Optional.of(
          Outcome.notConverged(rough.estimate(), rounds, Messages.noEvent(rough.high().event())));
    }
    Findings findings = sharpened(rough);
    if (findings.halfWidth() > tolerance) {
      confirmations = 0;
      return Optional.empty();
    }
    if (unanswered() > 0) {
      context
          .monitor()
          .warn(Messages.unanswered(findings, unanswered()) + " The interval covers both.");
    }
    return Optional.of(Outcome.converged(findings.estimate(), rounds));
  }

  private Optional<Outcome> giveUp(Findings rough) {
    long freshUnanswered = unanswered() - count(stored, Observation.Kind.NO_ANSWER);
    if (rough.readingsDifferBy(tolerance) || freshUnanswered > 15 + 3L * problem.inputCount()) {
      Findings findings = sharpened(rough);
      return Optional.of(
          Outcome.notConverged(
              findings.estimate(), rounds, Messages.leftOpen(findings, unanswered())));
    }
    int fresh = training.runs().size() - stored.size();
    if (fresh < 300 + 2 * problem.inputCount()) {
      return Optional.empty();
    }
    Findings findings = sharpened(rough);
    String reason = Messages.unsettled(findings, tolerance, fresh);
    return Optional.of(
        new Fallback(limitState, context, tolerance).run(findings.estimate(), rounds, reason));
  }

  private Outcome outOfBudget(Findings rough) {
    Findings findings = sharpened(rough);
    return Outcome.budgetExhausted(
        findings.estimate(), rounds, Messages.budgetEnded(findings, tolerance));
  }

  private Findings sharpened(Findings findings) {
    return findings.sharpened(SAMPLING_SHARE * tolerance, random);
  }

  /** A formula gains nothing from workers, so its result does not depend on their number. */
  private int batchSize() {
    int workers = problem.model().kind() == Model.Kind.SOLVER ? context.workers() : 1;
    return workers * Math.max(1, training.runs().size() / KNOWN_PER_NEW_RUN / workers);
  }

  /** A guess: each halving of the doubt takes a few runs more than there are inputs. */
  private long runsToTolerance(Findings findings) {
    double halvings = Math.log(Math.min(1, findings.doubt()) / tolerance) / Math.log(2);
    return Math.round(Math.max(0, halvings) * (2 + problem.inputCount()));
  }

  private long unanswered() {
    return count(training.runs(), Observation.Kind.NO_ANSWER);
  }

  private static long count(List<Run> runs, Observation.Kind kind) {
    return runs.stream().filter(run -> run.is(kind)).count();
  }

  /** Runs as many of the points as the budget allows, and returns their number. */
  private int runWithinBudget(List<double[]> batch) {
    double[][] points = batch.toArray(double[][]::new);
    while (points.length > 0 && limitState.runsNeeded(points) > limitState.runsLeft()) {
      points = Arrays.copyOf(points, points.length - 1);
    }
    if (points.length > 0) {
      training.add(problem.run(points));
    }
    return points.length;
  }
}
