package dev.limen.reliability.sampling;

/** Checks the numbers that a sampling method is given. */
final class SettingRanges {
  static final long MOST_SAMPLES = 1_000_000_000_000L;

  private SettingRanges() {}

  static void samples(long count, long fewest, long most) {
    require(count, fewest <= count && count <= most, "from " + fewest + " to " + most + " samples");
  }

  static void require(Number value, boolean isInRange, String range) {
    if (!isInRange) {
      throw new IllegalArgumentException(value + " is out of range. Give " + range + ".");
    }
  }
}
