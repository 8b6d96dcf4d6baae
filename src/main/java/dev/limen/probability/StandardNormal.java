package dev.limen.probability;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The standard normal distribution, accurate in both tails. */
public final class StandardNormal {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private StandardNormal() {}

  public static double density(double u) {
    return NORMAL.density(u);
  }

  public static double cdf(double u) {
    return NORMAL.cumulativeProbability(u);
  }

  /** The upper tail: the failure probability that belongs to a reliability index. */
  public static double survival(double u) {
    return NORMAL.survivalProbability(u);
  }

  /** The probability of a range, accurate in either tail; zero if the range is empty. */
  static double between(double from, double to) {
    return from >= to ? 0 : NORMAL.probability(from, to);
  }

  public static double quantile(double probability) {
    return NORMAL.inverseCumulativeProbability(probability);
  }

  /** The reliability index that belongs to a failure probability; infinite at 0 and 1. */
  public static double inverseSurvival(double probability) {
    return NORMAL.inverseSurvivalProbability(probability);
  }
}
