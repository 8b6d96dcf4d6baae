package dev.limen.reliability.active;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;

/**
 * The probability of an event on the surrogate, with the errors of sampling and of the surrogate.
 */
record Assessment(Event event, double probability, double samplingVariance, Band.Doubt error) {
  static final double Z95 = 1.96;

  /** Rarer events lie beyond the reach of the distributions. */
  private static final double UNREACHABLE = StandardNormal.survival(LimitState.FARTHEST - 1);

  /** A chance this small, of an event that the surrogate does not predict, is not pursued. */
  private static final double NEGLIGIBLE = 1e-15;

  double surrogateError() {
    return Math.max(error.below(), error.above());
  }

  double totalError() {
    return withSampling(surrogateError());
  }

  boolean findsNoEvent() {
    return probability < UNREACHABLE && error.above() < NEGLIGIBLE;
  }

  /** The same doubt about a probability that more samples have sharpened. */
  Assessment resampled(Mean sharper) {
    double ratio = probability > 0 && sharper.value() > 0 ? sharper.value() / probability : 1;
    Band.Doubt scaled = new Band.Doubt(error.below() * ratio, error.above() * ratio);
    return new Assessment(event, Math.min(1, sharper.value()), sharper.variance(), scaled);
  }

  double pf() {
    return event.failureProbability(probability);
  }

  Interval interval() {
    double least = event.failureProbability(probability - withSampling(error.below()));
    double above = findsNoEvent() ? NEGLIGIBLE : withSampling(error.above());
    double most = event.failureProbability(probability + above);
    return new Interval(Math.min(least, most), Math.max(least, most));
  }

  private double withSampling(double surrogateError) {
    return Math.hypot(surrogateError, Z95 * Math.sqrt(samplingVariance));
  }
}
