package dev.limen.reliability.sampling;

/** The running mean of importance weights; a sample outside the event has the weight zero. */
public final class WeightedMean {
  private long count;

  /** The largest weight, by which all are divided so that their squares cannot underflow. */
  private double unit;

  private double sum;
  private double sumOfSquares;

  void add(double weight) {
    count++;
    if (weight > unit) {
      double shrink = unit / weight;
      sum *= shrink;
      sumOfSquares *= shrink * shrink;
      unit = weight;
    }
    if (weight > 0) {
      sum += weight / unit;
      sumOfSquares += (weight / unit) * (weight / unit);
    }
  }

  public double value() {
    return sum == 0 ? 0 : sum * unit / count;
  }

  /** The variance of {@link #value}. */
  public double variance() {
    return sum == 0 ? 0 : Math.max(0, relativeVariance()) * value() * value();
  }

  /** Kish's number of equal weights that would give the same precision. */
  public double effectiveCount() {
    return sum == 0 ? 0 : sum * sum / sumOfSquares;
  }

  private double relativeVariance() {
    return 1 / effectiveCount() - 1.0 / count;
  }

  /** The interval is the binomial one for as many plain hits as give the same variance. */
  Proportion proportion() {
    double mean = value();
    if (!(mean > 0 && mean < 1 && relativeVariance() > 0)) {
      return Proportion.of(mean, 0, 1);
    }
    double hits = (1 - mean) / relativeVariance();
    return Proportion.ofCounts(hits, hits / mean);
  }
}
