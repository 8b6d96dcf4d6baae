package dev.limen.probability;

/** A variable plus a constant, and the mean of the sum. */
record Shifted(Distribution base, double shift, double mean) implements Distribution {
  Shifted {
    Parameters.requireFinite("location", shift);
  }

  @Override
  public double fromStandardNormal(double u) {
    return base.fromStandardNormal(u) + shift;
  }

  @Override
  public double toStandardNormal(double x) {
    return base.toStandardNormal(x - shift);
  }

  @Override
  public double standardDeviation() {
    return base.standardDeviation();
  }

  @Override
  public double lower() {
    return base.lower() + shift;
  }

  @Override
  public double upper() {
    return base.upper() + shift;
  }

  @Override
  public Distribution untabulated() {
    return new Shifted(base.untabulated(), shift, mean);
  }

  @Override
  public Distribution withMoments(double otherMean, double std) {
    return base.withMoments(otherMean - shift, std).shifted(shift);
  }
}
