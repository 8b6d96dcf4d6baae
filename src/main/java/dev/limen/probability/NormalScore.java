package dev.limen.probability;

/**
 * A standard normal variable that stands for another one. It reports that one's mean and standard
 * deviation on its own scale, so that a run at the means and a linearisation there are the other's.
 */
public record NormalScore(double mean, double standardDeviation) implements Distribution {
  private static final double STEP = 1e-4;

  public static NormalScore of(Distribution x) {
    double z = x.toStandardNormal(x.mean());
    double slope = (x.fromStandardNormal(z + STEP) - x.fromStandardNormal(z - STEP)) / (2 * STEP);
    return slope > 0 ? new NormalScore(z, x.standardDeviation() / slope) : new NormalScore(0, 1);
  }

  @Override
  public double fromStandardNormal(double u) {
    return u;
  }

  @Override
  public double toStandardNormal(double x) {
    return x;
  }
}
