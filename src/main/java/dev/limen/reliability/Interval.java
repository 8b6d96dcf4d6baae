package dev.limen.reliability;

/** The 95% interval of a failure probability. */
public record Interval(double lower, double upper) {
  public Interval {
    if (!(0 <= lower && lower <= upper && upper <= 1)) {
      throw new IllegalArgumentException(
          "[" + lower + ", " + upper + "] is not an interval of probabilities");
    }
  }

  public boolean contains(double probability) {
    return lower <= probability && probability <= upper;
  }
}
