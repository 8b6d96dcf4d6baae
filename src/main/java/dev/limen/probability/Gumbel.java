package dev.limen.probability;

/** The type I distribution of maxima: F(x) = exp(−exp(−(x − location)/scale)). */
public record Gumbel(double location, double scale) implements Distribution {
  private static final double EULER = 0.5772156649015329;
  private static final double DEVIATION_PER_SCALE = Math.PI / Math.sqrt(6);

  public Gumbel {
    Parameters.requireFinite("location", location);
    Parameters.requirePositive("scale", scale);
  }

  public static Gumbel ofMoments(double mean, double std) {
    Parameters.requireFinite("mean", mean);
    Parameters.requirePositive("std", std);
    double scale = std / DEVIATION_PER_SCALE;
    return new Gumbel(mean - EULER * scale, scale);
  }

  @Override
  public double fromStandardNormal(double u) {
    return location - scale * Math.log(Tails.toExponential(-u));
  }

  @Override
  public double toStandardNormal(double x) {
    return -Tails.fromExponential(Math.exp((location - x) / scale));
  }

  @Override
  public double mean() {
    return location + EULER * scale;
  }

  @Override
  public double standardDeviation() {
    return DEVIATION_PER_SCALE * scale;
  }
}
