package dev.limen.probability;

/** The type I distribution of minima: F(x) = 1 − exp(−exp((x − location)/scale)). */
public record GumbelMin(double location, double scale) implements Distribution {
  public GumbelMin {
    Parameters.requireFinite("location", location);
    Parameters.requirePositive("scale", scale);
  }

  public static GumbelMin ofMoments(double mean, double std) {
    Gumbel mirror = Gumbel.ofMoments(-mean, std);
    return new GumbelMin(-mirror.location(), mirror.scale());
  }

  @Override
  public double fromStandardNormal(double u) {
    return location + scale * Math.log(Tails.toExponential(u));
  }

  @Override
  public double toStandardNormal(double x) {
    return Tails.fromExponential(Math.exp((x - location) / scale));
  }

  @Override
  public double mean() {
    return -new Gumbel(-location, scale).mean();
  }

  @Override
  public double standardDeviation() {
    return new Gumbel(-location, scale).standardDeviation();
  }
}
