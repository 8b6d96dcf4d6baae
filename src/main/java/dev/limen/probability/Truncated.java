package dev.limen.probability;

/** A distribution given that it lies in a range. Its moments are those after truncation. */
final class Truncated implements Distribution {
  private static final double LEAST_MASS = 1e-100;

  private final Distribution base;
  private final double lower;
  private final double upper;
  private final double standardLower;
  private final double standardUpper;
  private final double cutBelow;
  private final double cutAbove;
  private final double mass;
  private final double mean;
  private final double standardDeviation;

  Truncated(Distribution base, double low, double high) {
    String range = "[" + Parameters.show(low) + ", " + Parameters.show(high) + "]";
    if (!(low < high)) {
      throw new IllegalArgumentException(range + " is no range. Give the lower end first.");
    }
    this.base = base;
    lower = Math.max(low, base.lower());
    upper = Math.min(high, base.upper());
    standardLower = base.toStandardNormal(lower);
    standardUpper = base.toStandardNormal(upper);
    cutBelow = StandardNormal.cdf(standardLower);
    cutAbove = StandardNormal.survival(standardUpper);
    mass = StandardNormal.between(standardLower, standardUpper);
    if (!(mass >= LEAST_MASS)) {
      throw new IllegalArgumentException(
          "the variable never lies in " + range + ". Give the ends in the variable's own units.");
    }
    boolean keepsHeavyTail =
        Double.isInfinite(upper) && Double.isInfinite(base.standardDeviation());
    double centre = NormalQuadrature.expectation(this::fromStandardNormal);
    mean = keepsHeavyTail && Double.isInfinite(base.mean()) ? base.mean() : centre;
    standardDeviation =
        keepsHeavyTail
            ? Double.POSITIVE_INFINITY
            : Math.sqrt(
                NormalQuadrature.expectation(u -> Math.pow(fromStandardNormal(u) - centre, 2)));
  }

  @Override
  public double fromStandardNormal(double u) {
    double standard =
        Tails.standardNormal(
            cutBelow + mass * Tails.below(u), () -> cutAbove + mass * Tails.above(u));
    double x = base.fromStandardNormal(Tails.clamp(standard, -Tails.FARTHEST, Tails.FARTHEST));
    return Tails.clamp(x, lower, upper);
  }

  @Override
  public double toStandardNormal(double x) {
    double standard = base.toStandardNormal(x);
    return Tails.standardNormal(
        StandardNormal.between(standardLower, standard) / mass,
        () -> StandardNormal.between(standard, standardUpper) / mass);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double standardDeviation() {
    return standardDeviation;
  }

  @Override
  public double lower() {
    return lower;
  }

  @Override
  public double upper() {
    return upper;
  }
}
