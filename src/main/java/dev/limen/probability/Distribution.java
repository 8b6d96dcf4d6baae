package dev.limen.probability;

/** A continuous distribution, seen as a monotone map from a standard normal variable. */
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

  /** This variable plus a constant. */
  default Distribution shifted(double shift) {
    return shift == 0 ? this : new Shifted(this, shift, mean() + shift);
  }

  /** This variable, reporting the very mean that it was fitted to instead of a rounded one. */
  default Distribution fittedTo(double mean) {
    return mean == mean() ? this : new Shifted(this, 0, mean);
  }

  /** This variable given that it lies in a range, either end of which may be infinite. */
  default Distribution truncated(double low, double high) {
    return Truncated.of(this, low, high);
  }
}
