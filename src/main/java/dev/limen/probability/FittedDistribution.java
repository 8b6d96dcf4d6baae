package dev.limen.probability;

import java.util.function.Supplier;

/**
 * A variable from test data, whose tail may be too heavy for moments. Methods still need a centre
 * and a scale, and a correlation needs a variance.
 */
public final class FittedDistribution implements Distribution {
  private final Distribution base;
  private final Supplier<Distribution> likeliest;
  private final boolean hasMoments;

  /**
   * Takes the variable, after any cut and maximum.
   *
   * @param likeliest the same with the parameters of maximum likelihood, if it is a predictive one
   */
  public FittedDistribution(Distribution base, Supplier<Distribution> likeliest) {
    this.base = base;
    this.likeliest = likeliest;
    // The quadrature of a logarithmic Student variable may give any number.
    boolean byQuadrature = base instanceof Maximum || base instanceof Truncated;
    hasMoments =
        Double.isFinite(base.mean() + base.standardDeviation())
            && (!byQuadrature || NormalQuadrature.holdsVarianceOf(base));
  }

  public boolean hasMoments() {
    return hasMoments;
  }

  /** Without moments, the median. */
  @Override
  public double mean() {
    return hasMoments ? base.mean() : base.fromStandardNormal(0);
  }

  /** Without moments, half the distance between the 16% and 84% values. */
  @Override
  public double standardDeviation() {
    return hasMoments
        ? base.standardDeviation()
        : (base.fromStandardNormal(1) - base.fromStandardNormal(-1)) / 2;
  }

  /** The first that has a variance: the variable, its likeliest fit, or its normal score. */
  @Override
  public Distribution forCorrelation() {
    if (NormalQuadrature.holdsVarianceOf(base)) {
      return base;
    }
    Distribution fit = likeliest.get();
    return NormalQuadrature.holdsVarianceOf(fit) ? fit : new Normal(0, 1);
  }

  @Override
  public Distribution withMoments(double mean, double std) {
    return hasMoments && NormalQuadrature.holdsVarianceOf(base)
        ? base.withMoments(mean, std)
        : new Rescaled(this, mean, std);
  }

  @Override
  public double fromStandardNormal(double u) {
    return base.fromStandardNormal(u);
  }

  @Override
  public double toStandardNormal(double x) {
    return base.toStandardNormal(x);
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
