package dev.limen.probability;

/**
 * Distributions that serve for one sample. Their moments would take a thousand times as long as
 * that sample, and are NaN.
 */
public final class WithoutMoments {
  /** Of a short trapezoidal rule in the normal score. */
  private static final double STEP = 0.5;

  private static final int NODES_PER_SIDE = 12;

  private record WithRoughMoments(Distribution base, double mean, double standardDeviation)
      implements Distribution {
    @Override
    public double fromStandardNormal(double u) {
      return base.fromStandardNormal(u);
    }

    @Override
    public double toStandardNormal(double x) {
      return base.toStandardNormal(x);
    }
  }

  private WithoutMoments() {}

  /** A distribution with its moments, which are good to about four digits if it had none. */
  public static Distribution completed(Distribution x) {
    if (!Double.isNaN(x.mean())) {
      return x;
    }
    double median = x.fromStandardNormal(0);
    double first = 0;
    double second = 0;
    for (int k = -NODES_PER_SIDE; k <= NODES_PER_SIDE; k++) {
      double offset = x.fromStandardNormal(k * STEP) - median;
      double weighted = STEP * StandardNormal.density(k * STEP) * offset;
      first += weighted;
      second += weighted * offset;
    }
    return new WithRoughMoments(x, median + first, Math.sqrt(second - first * first));
  }

  public static Distribution truncated(Distribution base, double low, double high) {
    return Truncated.withoutMoments(base, low, high);
  }

  public static Distribution maxOf(Distribution base, double count) {
    Parameters.requirePositive("max_of", count);
    return count == 1 ? base : new Maximum(base, count, Double.NaN, Double.NaN);
  }
}
