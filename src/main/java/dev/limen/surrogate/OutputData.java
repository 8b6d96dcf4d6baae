package dev.limen.surrogate;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the runs say of one output.
 *
 * @param inputs one row of physical values for each run
 * @param resolutions one unit in each value's last printed digit; infinite for a lower bound
 * @param critical a value of the output near which accuracy matters most
 * @param slopes how strongly each input moves the output, which a process takes as its prior; or
 *     empty
 */
public record OutputData(
    double[][] inputs,
    double[] values,
    double[] resolutions,
    double critical,
    double[] slopes,
    Scaling scaling) {
  /** The variance of an error that is uniform over one unit. */
  static final double UNIFORM_VARIANCE = 1.0 / 12;

  // An input without a slope may still act together with others, so it keeps this much weight.
  private static final double LEAST_STRETCH = 0.1;

  /** What a fit may do to the values. */
  public enum Scaling {
    /** Standardise them, after any warp. */
    WARPED,
    /** Only standardise them, so that a sum of outputs is learned as the sum of their processes. */
    LINEAR,
    /** Take their scatter as a usual share of their size, since most are only bounds. */
    RELATIVE,
    /**
     * Only divide them by the critical value, since they stand for bounds and have no scatter of
     * their own.
     */
    FIXED
  }

  public OutputData(double[][] inputs, double[] values, double[] resolutions, double critical) {
    this(inputs, values, resolutions, critical, new double[0], Scaling.WARPED);
  }

  public boolean varies() {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  int size() {
    return values.length;
  }

  /** Observations with these variances of their latent values, for {@link Scaling#FIXED}. */
  OutputData withLatent(double[] latent, double[] variances) {
    return new OutputData(
        inputs,
        Vectors.times(critical, latent),
        Vectors.of(size(), i -> critical * resolutionOf(variances[i])),
        critical,
        slopes,
        scaling);
  }

  OutputData withValues(double[] others) {
    return new OutputData(inputs, others, resolutions, critical, slopes, scaling);
  }

  /** Axes on which a unit step moves the output about equally. */
  List<Axis> stretch(List<Axis> axes) {
    double typical = Vectors.norm(slopes) / Math.sqrt(slopes.length);
    if (!(typical > 0)) {
      return axes;
    }
    return IntStream.range(0, axes.size())
        .mapToObj(i -> axes.get(i).stretched(Math.hypot(LEAST_STRETCH, slopes[i] / typical)))
        .toList();
  }

  /** The resolution that adds this variance to a latent value. */
  static double resolutionOf(double variance) {
    return Math.sqrt(variance / UNIFORM_VARIANCE);
  }
}
