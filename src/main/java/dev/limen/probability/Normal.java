package dev.limen.probability;

/** The normal distribution. */
public record Normal(double mean, double standardDeviation) implements Distribution {
  public Normal {
    Parameters.requireFinite("mean", mean);
    Parameters.requirePositive("std", standardDeviation);
  }

  @Override
  public double fromStandardNormal(double u) {
    return mean + standardDeviation * u;
  }

  @Override
  public double toStandardNormal(double x) {
    return (x - mean) / standardDeviation;
  }
}
