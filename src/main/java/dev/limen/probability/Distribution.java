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
  double lower();

  /** The upper end of the support, which may be infinite. */
  double upper();
}
