package dev.limen.probability;

/** A variable that is held at one value, as a load is in a test. */
record Fixed(double mean) implements Distribution {
  @Override
  public double fromStandardNormal(double u) {
    return mean;
  }

  @Override
  public double toStandardNormal(double x) {
    return 0;
  }

  @Override
  public double standardDeviation() {
    return 0;
  }
}
