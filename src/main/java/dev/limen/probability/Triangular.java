package dev.limen.probability;

/** The triangular distribution; the mode may lie at either end. */
public record Triangular(double lower, double mode, double upper) implements Distribution {
  public Triangular {
    Parameters.requireRange(lower, upper);
    if (!(lower <= mode && mode <= upper)) {
      throw new IllegalArgumentException(
          "mode is " + Parameters.show(mode) + ". Give a value from lower to upper.");
    }
  }

  /** The symmetric triangle with these moments. */
  public static Triangular ofMoments(double mean, double std) {
    Parameters.requirePositive("std", std);
    return new Triangular(mean - Math.sqrt(6) * std, mean, mean + Math.sqrt(6) * std);
  }

  @Override
  public double fromStandardNormal(double u) {
    double width = upper - lower;
    return u < 0
        ? lower + width * distanceFromEnd(Tails.below(u), (mode - lower) / width)
        : upper - width * distanceFromEnd(Tails.above(u), (upper - mode) / width);
  }

  @Override
  public double toStandardNormal(double x) {
    double width = upper - lower;
    return Tails.standardNormal(
        tailWithin((x - lower) / width, (mode - lower) / width),
        () -> tailWithin((upper - x) / width, (upper - mode) / width));
  }

  /** Distances are shares of the width, from the end at which the tail lies. */
  private static double distanceFromEnd(double tail, double peak) {
    return tail <= peak
        ? Math.sqrt(tail * peak)
        : (tail + peak - tail * peak) / (1 + Math.sqrt((1 - tail) * (1 - peak)));
  }

  private static double tailWithin(double distance, double peak) {
    if (distance <= 0 || distance >= 1) {
      return Tails.clamp(distance, 0, 1);
    }
    return distance <= peak
        ? distance * distance / peak
        : (distance * (2 - distance) - peak) / (1 - peak);
  }

  @Override
  public double mean() {
    return (lower + mode + upper) / 3;
  }

  @Override
  public double standardDeviation() {
    double rise = mode - lower;
    double fall = upper - mode;
    return Math.sqrt((rise * rise + rise * fall + fall * fall) / 18);
  }
}
