package dev.limen.probability;

/** The uniform distribution. */
public record Uniform(double lower, double upper) implements Distribution {
  public Uniform {
    Parameters.requireRange(lower, upper);
  }

  public static Uniform ofMoments(double mean, double std) {
    Parameters.requirePositive("std", std);
    return new Uniform(mean - Math.sqrt(3) * std, mean + Math.sqrt(3) * std);
  }

  @Override
  public double fromStandardNormal(double u) {
    double width = upper - lower;
    return u < 0 ? lower + width * Tails.below(u) : upper - width * Tails.above(u);
  }

  @Override
  public double toStandardNormal(double x) {
    double width = upper - lower;
    return Tails.standardNormal((x - lower) / width, () -> (upper - x) / width);
  }

  @Override
  public double mean() {
    return (lower + upper) / 2;
  }

  @Override
  public double standardDeviation() {
    return (upper - lower) / Math.sqrt(12);
  }
}
