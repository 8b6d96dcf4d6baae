package dev.limen.model;

import java.util.Arrays;

/**
 * A number that a solver wrote.
 *
 * @param resolution one unit in its last printed place: 1e-5 for {@code 2.354104E+01}, and 0.1 for
 *     {@code 0.5}, even though that may be a longer number without its trailing zeros
 * @param headroom how far above it the true value may lie: up to the load at which the solver
 *     stopped, or without end for a lower bound
 */
public record OutputValue(double value, double resolution, double headroom) {
  /** Stands for an output that a run has not given. */
  public static final OutputValue NONE = new OutputValue(Double.NaN, 0);

  public OutputValue(double value, double resolution) {
    this(value, resolution, 0);
  }

  public OutputValue asLowerBound() {
    return new OutputValue(value, resolution, Double.POSITIVE_INFINITY);
  }

  public boolean isLowerBound() {
    return headroom == Double.POSITIVE_INFINITY;
  }

  /** Whether the solver stopped in an increment of over 2% of it. */
  public boolean isInWideBracket() {
    return !isLowerBound() && headroom > 0.02 * Math.abs(value);
  }

  /** The value that lies a share of the way from this one to another. */
  public OutputValue towards(OutputValue other, double share) {
    return new OutputValue(
        value + share * (other.value - value),
        Math.max(value == 0 ? 0 : resolution, other.value == 0 ? 0 : other.resolution));
  }

  public OutputValue plus(OutputValue other) {
    return new OutputValue(value + other.value, resolutionWith(other));
  }

  /** Each of some values times a positive factor. */
  public static OutputValue[] scaled(OutputValue[] values, double factor) {
    return Arrays.stream(values)
        .map(each -> new OutputValue(each.value * factor, each.resolution * factor))
        .toArray(OutputValue[]::new);
  }

  /** The resolution of a sum. Roundings are independent, and a printed zero was not rounded. */
  public double resolutionWith(OutputValue other) {
    if (value == 0 || other.value == 0) {
      return value == 0 ? other.resolution : resolution;
    }
    return Math.hypot(resolution, other.resolution);
  }
}
