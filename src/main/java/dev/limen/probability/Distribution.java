package dev.limen.probability;

/**
 * A distribution, seen as a map from a standard normal variable. The map rises, unless it is a
 * {@link Discrete} one.
 */
public interface Distribution {
  /** The value with the same probability below it as {@code u}; finite for every finite u. */
  double fromStandardNormal(double u);

  /** The inverse of {@link #fromStandardNormal}; infinite outside the support. */
  double toStandardNormal(double x);

  double mean();

  double standardDeviation();

  /** The lower end of the support, which may be infinite. */
  default double lower() {
    return Double.NEGATIVE_INFINITY;
  }

  /** The upper end of the support, which may be infinite. */
  default double upper() {
    return Double.POSITIVE_INFINITY;
  }

  /** The variable to which a stated correlation refers: this one, unless it has no variance. */
  default Distribution forCorrelation() {
    return this;
  }

  /** This variable plus a constant. */
  default Distribution shifted(double shift) {
    return shift == 0 ? this : new Shifted(this, shift, mean() + shift);
  }

  /** This variable, reporting the very mean that it was fitted to instead of a rounded one. */
  default Distribution fittedTo(double mean) {
    return mean == mean() ? this : new Shifted(this, 0, mean);
  }

  /**
   * The variable of the same family with other moments. Most families are only moved and stretched
   * for that.
   */
  default Distribution withMoments(double mean, double std) {
    return new Rescaled(this, mean, std);
  }

  /** This variable for a few values only, which are then quicker without a table. */
  default Distribution untabulated() {
    return this;
  }

  /** The largest of so many independent values of this variable. */
  default Distribution maxOf(double count) {
    return count == 1 ? this : Maximum.of(this, count);
  }

  /** This variable given that it lies in a range, either end of which may be infinite. */
  default Distribution truncated(double low, double high) {
    return Truncated.of(this, low, high);
  }
}
