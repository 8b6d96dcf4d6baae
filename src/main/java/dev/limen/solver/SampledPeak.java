package dev.limen.solver;

import java.util.Arrays;

/** Tells whether the samples of a vibration lie too far apart to show its peak. */
public final class SampledPeak {
  /** A sine of 16 samples in a period can lose this share. */
  private static final double LARGEST_LOSS = 0.02;

  private SampledPeak() {}

  /** The place of an inner sample beside which all samples may be far exceeded; else −1. */
  public static int unsure(double[] samples) {
    double peak = Arrays.stream(samples).max().orElse(0);
    for (int i = 1; i < samples.length - 1; i++) {
      // A parabola passes its highest sample by up to an eighth of the second difference.
      double rise = (2 * samples[i] - samples[i - 1] - samples[i + 1]) / 8;
      double highest = Math.max(samples[i], Math.max(samples[i - 1], samples[i + 1]));
      if (highest + rise > peak + LARGEST_LOSS * Math.abs(peak)) {
        return i;
      }
    }
    return -1;
  }
}
