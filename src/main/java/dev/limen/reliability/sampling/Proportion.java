package dev.limen.reliability.sampling;

import dev.limen.reliability.Interval;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** An estimate of a probability, with its 95% interval. */
public record Proportion(double value, Interval interval) {
  private static final double RISK = 0.05;

  /** Below this share the binomial is Poisson's distribution, which takes any number of trials. */
  private static final double RARE = 1e-6;

  /**
   * The interval of Clopper and Pearson, which holds at least 95% of the time. With no hit, or
   * nothing but hits, it is one-sided. The counts need not be whole.
   */
  static Proportion ofCounts(double hits, double trials) {
    double oneSided = -Math.expm1(Math.log(RISK) / trials);
    if (hits <= 0) {
      return new Proportion(0, new Interval(0, oneSided));
    }
    if (hits >= trials) {
      return new Proportion(1, new Interval(1 - oneSided, 1));
    }
    double share = hits / trials;
    if (share < RARE) {
      return of(
          share,
          GammaDistribution.of(hits, 1).inverseCumulativeProbability(RISK / 2) / trials,
          GammaDistribution.of(hits + 1, 1).inverseSurvivalProbability(RISK / 2) / trials);
    }
    return of(
        share,
        BetaDistribution.of(hits, trials - hits + 1).inverseCumulativeProbability(RISK / 2),
        BetaDistribution.of(hits + 1, trials - hits).inverseSurvivalProbability(RISK / 2));
  }

  /** Brings the ends within 0 and 1, and around the value. */
  public static Proportion of(double value, double lower, double upper) {
    double within = Math.max(0, Math.min(1, value));
    return new Proportion(
        within,
        new Interval(Math.max(0, Math.min(within, lower)), Math.min(1, Math.max(within, upper))));
  }

  double lower() {
    return interval.lower();
  }

  double upper() {
    return interval.upper();
  }

  /** The sum with an independent estimate, whose errors add in squares on each side. */
  Proportion plus(Proportion other) {
    double sum = value + other.value;
    return of(
        sum,
        sum - Math.hypot(value - lower(), other.value - other.lower()),
        sum + Math.hypot(upper() - value, other.upper() - other.value));
  }

  Proportion complement() {
    return of(1 - value, 1 - upper(), 1 - lower());
  }

  /** The farther end's distance as a share of the value; infinite if the value is 0. */
  double relativeError() {
    return Math.max(upper() - value, value - lower()) / value;
  }
}
