package dev.limen.reliability.active;

import dev.limen.model.EvaluationStatus;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.InputMap;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.RunBudget;
import dev.limen.reliability.active.estimate.RoundEstimate;
import dev.limen.reliability.active.learn.RareEvent;
import dev.limen.reliability.active.learn.TrainingSet;
import org.jspecify.annotations.Nullable;

/**
 * When learning ends. It ends when the 95% interval of Pf is within the tolerance, which is the
 * kind of rule that Dubourg, Sudret and Bourinet (2011) use; {@code UncertainZone} gives the
 * interval.
 *
 * <p>The confirmations are ours: new runs on the limit surface must leave the interval within the
 * tolerance. A surrogate that was chosen to fit few runs can be sure and wrong, and only runs that
 * it has not seen can show that.
 */
final class StoppingRule {
  // The shares of the tolerance left to each error; they add in quadrature. Samples are cheap.
  private static final double SAMPLING_SHARE = 0.23;
  static final double SURROGATE_SHARE = 0.95;
  // Even a poor surrogate is sampled as if it were this good, so that its last estimate is stable.
  private static final double ROUGH_ERROR = 0.2;
  // To settle a target, the interval is stretched to twice its width on a logarithmic scale, but by
  // no more than this factor.
  private static final double MOST_STRETCH = 10;
  // One run may agree by chance. The first may come while the error is nearly within the tolerance.
  static final int CONFIRMATIONS = 2;
  // A hard response gets one confirmation for each input, and so many more. They count from when
  // the error is within this many tolerances.
  private static final int MORE_CONFIRMATIONS = 3;
  private static final int MOST_CONFIRMATIONS = 15;
  private static final double TOLERANCES_FOR_TESTING = 1.5;

  // A batch grows until the error is expected to fall to this share of the tolerance. Forecasts of
  // it are too hopeful.
  private static final double AIM_OF_A_BATCH = 0.25;

  // The probes that wait for the tolerance take about this many runs, and one for each input.
  private static final int RUNS_FOR_LAST_PROBES = 10;

  private final Tolerance tolerance;
  private final RunBudget budget;
  private final double errorOfParts;
  private final int inputs;
  private final int discreteValues;
  private final int models;
  private final boolean onFragilityCurve;

  /** The largest Pf that passes; NaN unless that is to end the analysis. */
  private final double target;

  private final int leastConfirmations;
  private int confirmationsNeeded;
  private boolean isHard;
  private int confirmations;
  private double testedError;
  private @Nullable Interval accepted;

  /**
   * Takes the error that earlier analyses have found in the same surrogates, below which no
   * interval goes.
   */
  StoppingRule(
      LearningGoal goal, Tolerance tolerance, LimitState limitState, MethodContext context) {
    double knownError = limitState.budget().isCostly() ? context.errorOfParts().orElse(0) : 0;
    onFragilityCurve = context.floor().failure() > 0;
    errorOfParts = knownError;
    this.tolerance = tolerance;
    InputMap all = limitState.composition().description().inputs();
    inputs = all.size();
    discreteValues = all.valueCount();
    budget = limitState.budget();
    models =
        (int)
            limitState.composition().models().stream()
                .filter(model -> !model.fidelity().isCoarse())
                .count();
    target =
        goal.targetBeta().isPresent()
            ? StandardNormal.survival(goal.targetBeta().getAsDouble())
            : Double.NaN;
    leastConfirmations = inputs > 0 && !goal.isRough() ? Math.max(models, CONFIRMATIONS) : 0;
  }

  /**
   * Stored runs were chosen for another question, so to be accurate from them alone is one test
   * passed for each model.
   */
  void creditStoredRuns() {
    confirmations = models;
  }

  /** Whether the surrogate claims to be accurate enough. If not, earlier confirmations lapse. */
  boolean accepts(RoundEstimate round, int newRuns) {
    boolean isSlow =
        isHard || (tolerance.value() > Tolerance.DEFAULT && tolerance.isOverdue(newRuns));
    isHard =
        round.asFailed().surrogate().tellsProgress()
            || (isSlow && round.relativeSurrogateError() > SURROGATE_SHARE * Tolerance.DEFAULT);
    boolean withinTolerance = round.relativeSurrogateError() < SURROGATE_SHARE * tolerance.value();
    boolean accurate =
        withinTolerance || round.findsNoEvent() || isVerySafe(round) || settlesTarget(round);
    confirmationsNeeded =
        leastConfirmations > 0 && isTesting(round) && !settlesTarget(round)
            ? Math.max(
                leastConfirmations, Math.min(MOST_CONFIRMATIONS, inputs + MORE_CONFIRMATIONS))
            : leastConfirmations;
    if (testedError > SURROGATE_SHARE * tolerance.value()) {
      // The tolerance has narrowed, and the runs have confirmed only the wider one.
      confirmations = 0;
      testedError = 0;
    }
    // A surrogate that has moved is not the one that was confirmed.
    Interval before = accepted;
    boolean stays =
        before == null
            || (before.lower() <= round.interval().upper()
                && round.interval().lower() <= before.upper());
    accepted = accurate || isTesting(round) ? round.interval() : null;
    boolean isNarrow = withinTolerance || isTesting(round);
    confirmations = (isNarrow ? stays : accurate) ? confirmations : 0;

    testedError =
        withinTolerance && round.asFailed().probability().value() > 0
            ? Math.max(
                testedError,
                round.asFailed().probability().surrogateError()
                    / round.atLeastTheFloor(round.asFailed().probability().value()))
            : 0;
    return accurate;
  }

  /**
   * The largest relative error of the surrogate since it has been within the tolerance. The runs
   * have confirmed that much. The last error alone is too small on average, since it is noisy and
   * learning stops when it is low.
   */
  double testedError() {
    return Math.max(Math.min(errorOfParts, SURROGATE_SHARE * tolerance.value()), testedError);
  }

  /** The value of a Pf that small is not worth solver runs. */
  boolean isVerySafe(RoundEstimate round) {
    return (budget.isCostly() || onFragilityCurve)
        && round.interval().upper() < RareEvent.NEGLIGIBLE_PROBABILITY;
  }

  boolean settlesTarget(RoundEstimate round) {
    double upper = round.interval().upper();
    return failsTarget(round)
        || upper * Math.min(MOST_STRETCH, upper / round.estimate().pf()) < target;
  }

  /** Then no probe can change the outcome, since a further mode only adds to Pf. */
  boolean failsTarget(RoundEstimate round) {
    double lower = round.interval().lower();
    return lower * Math.max(1 / MOST_STRETCH, lower / round.estimate().pf()) > target;
  }

  /** The probability beside which a further mode must be small. */
  double probabilityAtStake(RoundEstimate round) {
    double rare = round.atLeastTheFloor(round.asFailed().probability().value());
    return settlesTarget(round) ? Math.max(rare, target) : rare;
  }

  /**
   * Whether the budget may end before the tolerance is met, so that no probe must wait for that.
   */
  boolean isEnding(RoundEstimate round, int workers) {
    return tolerance.admits(round)
        && (tolerance.value() > tolerance.aim()
            || budget.runsLeft() <= RUNS_FOR_LAST_PROBES + inputs + workers);
  }

  /**
   * Whether the response has kinks or noise that the surrogate only smooths over: it is a limit
   * load, or has taken many runs. The best points for learning then hide the surrogate's errors,
   * and some must be drawn at random.
   */
  boolean isHard() {
    return isHard;
  }

  /** On such a response: all confirmations, and every second run after the usual number. */
  boolean wantsRandomRun(RoundEstimate round, int run) {
    return (isTesting(round) && !isConfirmed())
        || (isHard && run % 2 == 0 && tolerance.isOverdue(run));
  }

  /** Whether the runs on such a response count as confirmations. */
  private boolean isTesting(RoundEstimate round) {
    return isHard && round.relativeSurrogateError() < TOLERANCES_FOR_TESTING * tolerance.value();
  }

  /** A run that came out far from its forecast confirms nothing, nor do those before it. */
  void refute() {
    confirmations = 0;
  }

  boolean isConfirmed() {
    return confirmations >= confirmationsNeeded;
  }

  /**
   * Counts runs on the limit surface, and tells how many. One that is made just before the
   * tolerance is met tests nearly as much, unless it is moved off the surface to tell its progress.
   */
  int addConfirmations(RoundEstimate round, boolean accurate, int runs, int workers) {
    boolean nearly =
        isNearlyAccurate(round, workers) && !round.asFailed().surrogate().tellsProgress();
    int counted =
        accurate || isTesting(round) || (nearly && workers > CONFIRMATIONS)
            ? runs
            : nearly ? Math.min(1, runs) : 0;
    confirmations += counted;
    return counted;
  }

  /** Whether one more round may meet the tolerance. */
  boolean isNearlyAccurate(RoundEstimate round, int workers) {
    // A batch gains more than one run does.
    double tolerances = workers > CONFIRMATIONS ? 3 * Math.sqrt(workers / 2.0) : 3;
    return round.relativeSurrogateError() < tolerances * tolerance.value();
  }

  int missingConfirmations() {
    return Math.max(0, confirmationsNeeded - confirmations);
  }

  /**
   * The share of the present variance of Pf below which further runs in the same batch cannot
   * shorten the analysis.
   */
  double varianceToLeave(RoundEstimate round) {
    return Math.pow(AIM_OF_A_BATCH * tolerance.value() / round.relativeSurrogateError(), 2);
  }

  /** Asks for the confirmations again, and for one run where none is needed. */
  void reopen() {
    confirmations = Math.min(0, confirmationsNeeded - 1);
  }

  /** An error of sampling that adds little to that of the surrogate, or to the tolerance. */
  double allowedSamplingError(RoundEstimate round) {
    double surrogateError = Math.min(ROUGH_ERROR, round.relativeSurrogateError());
    return SAMPLING_SHARE * Math.max(tolerance.aim(), surrogateError);
  }

  boolean hasTooManyUnanswered(TrainingSet training) {
    long unanswered = TrainingSet.count(training.newRuns(), EvaluationStatus.NO_ANSWER);
    return training.unansweredCount() > 0 && unanswered > TrainingSet.mostUnanswered(inputs);
  }

  /**
   * Whether most runs end too early to show the limit surface, so that more of them cannot help.
   */
  boolean hasTooManyUndecided(TrainingSet training) {
    return training.undecidedCount()
        > Math.max(TrainingSet.mostUnanswered(inputs), training.newRuns().size() / 2);
  }

  /** The new runs after which sampling takes over: convergence is then rare, and fits are slow. */
  int learningLimit() {
    return 300 + 2 * inputs + 10 * discreteValues;
  }

  /** A guess of the runs still to come, for the progress line. */
  long expectedRuns(double relativeError) {
    double halvings = Math.log(Math.min(1, relativeError) / tolerance.value()) / Math.log(2);
    int runsPerHalving = Math.min(10, 3 + inputs);
    return Math.round(Math.max(0, halvings) * runsPerHalving);
  }
}
