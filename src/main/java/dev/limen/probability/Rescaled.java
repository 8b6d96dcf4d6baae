package dev.limen.probability;

/** A variable that is moved and stretched to other moments. */
record Rescaled(Distribution base, double mean, double standardDeviation) implements Distribution {
  @Override
  public Distribution forCorrelation() {
    return base.forCorrelation();
  }

  @Override
  public double fromStandardNormal(double u) {
    return mean
        + (base.fromStandardNormal(u) - base.mean()) * standardDeviation / base.standardDeviation();
  }

  @Override
  public double toStandardNormal(double x) {
    return base.toStandardNormal(
        base.mean() + (x - mean) * base.standardDeviation() / standardDeviation);
  }
}
