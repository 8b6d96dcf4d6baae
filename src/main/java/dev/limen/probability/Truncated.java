package dev.limen.probability;

/** A distribution given that it lies in a range. Its moments are those after truncation. */
record Truncated(
    Distribution base,
    double lower,
    double upper,
    NormalRange range,
    double mean,
    double standardDeviation)
    implements Distribution {
  private static final double LEAST_MASS = 1e-100;

  /** The range in the base's standard normal variable, and the probabilities of its three parts. */
  record NormalRange(double from, double to, double below, double within, double above) {
    NormalRange(double from, double to) {
      this(
          from,
          to,
          StandardNormal.cdf(from),
          StandardNormal.between(from, to),
          StandardNormal.survival(to));
    }

    /** The base's standard normal value, from that of the truncated variable. */
    double at(double u) {
      return Tails.standardNormal(
          below + within * Tails.below(u), () -> above + within * Tails.above(u));
    }
  }

  static Truncated of(Distribution base, double low, double high) {
    return withoutMoments(base, low, high).withMoments();
  }

  private static String show(double low, double high) {
    return "[" + Parameters.show(low) + ", " + Parameters.show(high) + "]";
  }

  static Truncated withoutMoments(Distribution base, double low, double high) {
    if (!(low < high)) {
      throw new IllegalArgumentException(
          show(low, high) + " is no range. Give the lower end first.");
    }
    double lower = Math.max(low, base.lower());
    double upper = Math.min(high, base.upper());
    NormalRange range = new NormalRange(base.toStandardNormal(lower), base.toStandardNormal(upper));
    if (!(range.within >= LEAST_MASS)) {
      throw new IllegalArgumentException(
          "the variable never lies in "
              + show(low, high)
              + ". Give the ends in the variable's own units.");
    }
    return new Truncated(base, lower, upper, range, Double.NaN, Double.NaN);
  }

  private Truncated withMoments() {
    double centre = NormalQuadrature.expectation(this::fromStandardNormal);
    if (Double.isInfinite(upper) && Double.isInfinite(base.standardDeviation())) {
      double heavyMean = Double.isInfinite(base.mean()) ? base.mean() : centre;
      return new Truncated(base, lower, upper, range, heavyMean, Double.POSITIVE_INFINITY);
    }
    double variance =
        NormalQuadrature.expectation(u -> Math.pow(fromStandardNormal(u) - centre, 2));
    return new Truncated(base, lower, upper, range, centre, Math.sqrt(variance));
  }

  @Override
  public double fromStandardNormal(double u) {
    double x = base.fromStandardNormal(Tails.clamp(range.at(u), -Tails.FARTHEST, Tails.FARTHEST));
    return Tails.clamp(x, lower, upper);
  }

  @Override
  public double toStandardNormal(double x) {
    double standard = base.toStandardNormal(x);
    return Tails.standardNormal(
        StandardNormal.between(range.from, standard) / range.within,
        () -> StandardNormal.between(standard, range.to) / range.within);
  }
}
