package dev.limen.reliability.active;

/** The probability that several independent samples give together, and its variance. */
record Mean(long count, double value, double variance) {
  static final Mean NONE = new Mean(0, 0, 0);

  Mean plus(Sample sample) {
    int size = sample.weights().length;
    double share = (double) size / (count + size);
    return new Mean(
        count + size,
        (1 - share) * value + share * sample.probability(),
        (1 - share) * (1 - share) * variance + share * share * sample.variance());
  }

  /** The half-width of the 95% interval, relative to the value; infinite at zero. */
  double relativeError() {
    return value > 0 ? Assessment.Z95 * Math.sqrt(variance) / value : Double.POSITIVE_INFINITY;
  }
}
