package dev.limen.reliability.sampling;

/** Checks the number of samples that a method is given. */
final class SampleCount {
  static final long MOST = 1_000_000_000_000L;

  private SampleCount() {}

  static long within(long samples, long fewest, long most) {
    if (samples < fewest || samples > most) {
      throw new IllegalArgumentException(
          samples + " is out of range. Give from " + fewest + " to " + most + " samples.");
    }
    return samples;
  }
}
