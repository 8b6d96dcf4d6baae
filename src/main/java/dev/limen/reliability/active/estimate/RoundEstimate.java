package dev.limen.reliability.active.estimate;

import dev.limen.numerics.RandomStream;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.active.learn.RareEvent;
import dev.limen.reliability.sampling.ProbabilityBounds;
import java.util.Objects;

/**
 * What one round's surrogate says of Pf, with the points without an answer taken as safe and as
 * failed. Widths are relative to the smaller of Pf and 1 − Pf.
 *
 * @param missing says where answers are missing; if it is empty, the two estimates are the same
 */
public record RoundEstimate(
    SurrogateEstimate asSafe, SurrogateEstimate asFailed, String missing, AccuracyFloor floor) {
  public RoundEstimate refined(double samplingError, double testedError, RandomStream random) {
    SurrogateEstimate failed = asFailed.refined(samplingError, testedError, random);
    SurrogateEstimate safe =
        missing.isEmpty() ? failed : asSafe.refined(samplingError, testedError, random);
    return new RoundEstimate(safe, failed, missing, floor);
  }

  public SurrogateEstimate leastCertain() {
    return low().surrogateError() >= high().surrogateError() ? asSafe : asFailed;
  }

  public ProbabilityBounds bounds() {
    return new ProbabilityBounds(low().pf(), high().pf(), missing);
  }

  public Estimate estimate() {
    // Pf may round to 1 where beta is still exact.
    Estimate estimate =
        gap() == 0 && low().event() == RareEvent.SURVIVAL
            ? Estimate.ofBeta(-StandardNormal.inverseSurvival(low().value()))
            : bounds().estimate();
    return estimate
        .withInterval(interval())
        .withDesignPoints(asSafe.designPoints())
        .withSample(asSafe.sample())
        .withPredictor(asFailed.surrogate());
  }

  public Interval interval() {
    return Objects.requireNonNull(bounds().estimate().interval());
  }

  public double relativeHalfWidth() {
    return relative(Math.max(low().totalError(), gap() + high().totalError()));
  }

  /** How far the ends of the interval lie from the estimate, in β. */
  public double betaHalfWidth() {
    double beta = estimate().beta();
    return Math.max(
        StandardNormal.inverseSurvival(interval().lower()) - beta,
        beta - StandardNormal.inverseSurvival(interval().upper()));
  }

  /** The half-width without the errors that more samples of the surrogate would remove. */
  public double relativeSurrogateError() {
    double sureGap = Math.max(0, gap() - Math.hypot(low().samplingError(), high().samplingError()));
    return relative(Math.max(low().surrogateError(), sureGap + high().surrogateError()));
  }

  /** Whether the two cases are known well enough to say that they will stay this far apart. */
  public boolean casesDifferBy(double tolerance) {
    double pf = bounds().estimate().pf();
    return low().totalError() + high().totalError() < gap() / 2
        && bounds().areSurelyWiderThan(tolerance * Math.min(1, (1 - pf) / pf));
  }

  public boolean findsNoEvent() {
    return low().findsNoEvent() && high().findsNoEvent() && low().event() == high().event();
  }

  private EventProbability low() {
    return asSafe.probability();
  }

  private EventProbability high() {
    return asFailed.probability();
  }

  private double gap() {
    return Math.max(0, high().pf().value() - low().pf().value());
  }

  /** The smaller of Pf and 1 − Pf, or its floor. */
  public double rarer() {
    double probability = gap() == 0 ? low().value() : bounds().estimate().pf();
    return atLeastTheFloor(Math.min(probability, 1 - probability));
  }

  /** For a probability of the rarer side. */
  public double atLeastTheFloor(double rare) {
    return Math.max(rare, high().event() == RareEvent.FAILURE ? floor.failure() : floor.survival());
  }

  private double relative(double error) {
    return rarer() > 0 ? error / rarer() : Double.POSITIVE_INFINITY;
  }
}
