package dev.limen.reliability.sampling;

/** The running sums of importance weights; a sample that misses has the weight zero. */
final class Weights {
  private long count;

  /** The first weight, by which all are divided so that their squares cannot underflow. */
  private double unit;

  private double sum;
  private double sumOfSquares;

  void add(double weight) {
    count++;
    if (weight > 0) {
      unit = unit == 0 ? weight : unit;
      sum += weight / unit;
      sumOfSquares += (weight / unit) * (weight / unit);
    }
  }

  /** Kish's number of equal weights that would give the same precision. */
  double effectiveCount() {
    return sum == 0 ? 0 : sum * sum / sumOfSquares;
  }

  /** The interval is the binomial one for as many plain hits as give the same variance. */
  Proportion mean() {
    double mean = sum * unit / count;
    double relativeVariance = 1 / effectiveCount() - 1.0 / count;
    if (!(mean > 0 && mean < 1 && relativeVariance > 0)) {
      return Proportion.of(sum == 0 ? 0 : mean, 0, 1);
    }
    double hits = (1 - mean) / relativeVariance;
    return Proportion.ofCounts(hits, hits / mean);
  }
}
