package dev.limen.reliability.active;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.active.estimate.RoundEstimate;
import dev.limen.reliability.active.learn.RareEvent;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The relative half-width of the interval at which an analysis may end. One that the study states
 * is fixed. Otherwise it is 5%, but gives way to a width in β where a solver's runs are slow to
 * reach that.
 */
public final class Tolerance {
  static final double DEFAULT = 0.05;

  /** Of β: what is enough to sign, and what is still a result if the budget ends. */
  static final double BETA_ENOUGH = 0.05;

  public static final double BETA_USABLE = 0.15;

  // The default is given up if it would take this many times the runs so far.
  private static final double MOST_GROWTH = 1.5;

  // The error falls as a power of the runs. It is fitted to the rounds after this share of them.
  private static final double RECENT_SHARE = 0.5;

  // Whatever that fit says, the default has proved slow once this share of the runs has not reached
  // it from the wider one.
  private static final double PATIENCE = 0.25;

  // Of Pf; the probes look for no mode that adds less.
  private static final double UNSEEN_MECHANISMS = 0.1;

  private final OptionalDouble stated;
  private final boolean isCostly;
  private final int inputs;
  private final NavigableMap<Integer, Double> logErrors = new TreeMap<>();
  private double value;
  private int runsWithinWider;

  Tolerance(OptionalDouble stated, LimitState limitState) {
    this.stated = stated;
    isCostly = limitState.budget().isCostly();
    inputs = limitState.composition().description().inputs().size();
    value = aim();
  }

  /** Those in which a smooth response reaches the default. */
  static int usualRuns(int inputs) {
    return Math.min(25 + 3 * inputs, 50 + inputs);
  }

  /** Without a stated one, for an analysis that goes on from the runs of another. */
  public static double afterRuns(int furtherRuns, int inputs, double pf) {
    return furtherRuns < usualRuns(inputs) ? DEFAULT : Math.max(DEFAULT, forBeta(pf, BETA_ENOUGH));
  }

  /** The relative half-width that keeps β within so much. */
  public static double forBeta(double probability, double betaHalfWidth) {
    double rare = Math.max(RareEvent.NEGLIGIBLE_PROBABILITY, probability);
    return 1 - StandardNormal.survival(StandardNormal.inverseSurvival(rare) + betaHalfWidth) / rare;
  }

  /** Whether so many runs show that the response is not smooth. */
  boolean isOverdue(int runs) {
    return isCostly && runs > usualRuns(inputs);
  }

  double aim() {
    return stated.orElse(DEFAULT);
  }

  boolean isStated() {
    return stated.isPresent();
  }

  double value() {
    return value;
  }

  /**
   * A mechanism of collapse that adds little to Pf may have shown in no run. A stated tolerance is
   * kept.
   */
  Estimate withUnseenMechanisms(RoundEstimate round, Estimate estimate) {
    Interval interval = round.interval();
    double upper = estimate.pf() + UNSEEN_MECHANISMS * Math.min(estimate.pf(), 1 - estimate.pf());
    return stated.isEmpty()
            && round.asFailed().surrogate().tellsProgress()
            && upper > interval.upper()
        ? estimate.withInterval(new Interval(interval.lower(), upper))
        : estimate;
  }

  /** Whether an estimate is a result if no further run can be made. */
  boolean admits(RoundEstimate round) {
    return stated.isEmpty() && round.betaHalfWidth() <= BETA_USABLE;
  }

  /** Once it has given way, it stays so while the error is within the wider one. */
  void follow(RoundEstimate round, int runs) {
    double error = round.relativeSurrogateError();
    if (stated.isPresent() || !isCostly || !(0 < error && error < Double.POSITIVE_INFINITY)) {
      value = aim();
      return;
    }
    int added = logErrors.isEmpty() ? 0 : runs - logErrors.lastKey();
    logErrors.put(runs, Math.log(error));
    double wider = Math.max(DEFAULT, forBeta(round.rarer(), BETA_ENOUGH));
    runsWithinWider += error < wider ? added : 0;
    boolean givesWay =
        (value > DEFAULT && error < wider) || isSlow(runs) || runsWithinWider > PATIENCE * runs;
    value =
        givesWay && isOverdue(runs) && error > StoppingRule.SURROGATE_SHARE * DEFAULT
            ? wider
            : DEFAULT;
  }

  private boolean isSlow(int runs) {
    var fall = new SimpleRegression();
    logErrors
        .tailMap((int) (RECENT_SHARE * runs))
        .forEach((count, logError) -> fall.addData(Math.log(count), logError));
    return fall.getN() > 2 && fall.predict(Math.log(MOST_GROWTH * runs)) > Math.log(DEFAULT);
  }
}
