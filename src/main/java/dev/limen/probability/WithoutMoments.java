package dev.limen.probability;

/**
 * Distributions that serve for one sample. Their moments would take a thousand times as long as
 * that sample, and are NaN.
 */
public final class WithoutMoments {
  private WithoutMoments() {}

  public static Distribution truncated(Distribution base, double low, double high) {
    return Truncated.withoutMoments(base, low, high);
  }

  public static Distribution maxOf(Distribution base, double count) {
    Parameters.requirePositive("max_of", count);
    return count == 1 ? base : new Maximum(base, count, Double.NaN, Double.NaN);
  }
}
