package dev.limen.probability;

/**
 * The largest of several independent values: F(x)ⁿ. It is computed from −log F, which loses neither
 * tail.
 */
record Maximum(Distribution base, double count, double mean, double standardDeviation)
    implements Distribution {
  static Maximum of(Distribution base, double count) {
    Parameters.requirePositive("max_of", count);
    Maximum bare = new Maximum(base, count, Double.NaN, Double.NaN);
    double mean = NormalQuadrature.expectation(bare::fromStandardNormal);
    double variance =
        NormalQuadrature.expectation(u -> Math.pow(bare.fromStandardNormal(u) - mean, 2));
    return new Maximum(
        base,
        count,
        mean,
        Double.isFinite(base.standardDeviation()) ? Math.sqrt(variance) : Double.POSITIVE_INFINITY);
  }

  @Override
  public double fromStandardNormal(double u) {
    return base.fromStandardNormal(
        Tails.clamp(
            -Tails.fromExponential(Tails.toExponential(-u) / count),
            -Tails.FARTHEST,
            Tails.FARTHEST));
  }

  @Override
  public double toStandardNormal(double x) {
    double single = base.toStandardNormal(x);
    return Double.isInfinite(single)
        ? single
        : -Tails.fromExponential(Tails.toExponential(-single) * count);
  }

  @Override
  public double lower() {
    return base.lower();
  }

  @Override
  public double upper() {
    return base.upper();
  }
}
