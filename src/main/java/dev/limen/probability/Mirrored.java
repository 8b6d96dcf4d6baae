package dev.limen.probability;

/** A variable with its sign turned, such as a load that is negative in the deck. */
public record Mirrored(Distribution base) implements Distribution {
  public static Distribution of(Distribution x) {
    return x instanceof Mirrored mirrored ? mirrored.base : new Mirrored(x);
  }

  @Override
  public double fromStandardNormal(double u) {
    return -base.fromStandardNormal(-u);
  }

  @Override
  public double toStandardNormal(double x) {
    return -base.toStandardNormal(-x);
  }

  @Override
  public double mean() {
    return -base.mean();
  }

  @Override
  public double standardDeviation() {
    return base.standardDeviation();
  }

  @Override
  public double lower() {
    return -base.upper();
  }

  @Override
  public double upper() {
    return -base.lower();
  }

  @Override
  public Distribution withMoments(double mean, double std) {
    return of(base.withMoments(-mean, std));
  }
}
