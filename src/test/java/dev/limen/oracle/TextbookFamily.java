package dev.limen.oracle;

import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** The families of the manual. A member is four numbers: a location, a scale and two shapes. */
enum TextbookFamily {
  NORMAL(0, 0, 0, 1),
  LOGNORMAL(0.05, 0.4, 1, 2),
  GUMBEL(0, 0, 0, 1),
  GUMBEL_MIN(0, 0, 0, 1),
  WEIBULL(1.3, 10, 1, 2),
  FRECHET(6, 15, 1, 2),
  UNIFORM(0, 0, 0, 1),
  EXPONENTIAL(0, 0, 1),
  GAMMA(1.5, 30, 1, 2),
  BETA(1.5, 6, 2, 3),
  TRIANGULAR(0.1, 0.9, 0, 1),
  GEV(-0.25, 0.15, 0, 1, 2),
  GPD(-0.25, 0.15, 1, 2),
  PARETO(7, 15, 1, 2);

  private final double leastShape;
  private final double largestShape;

  @SuppressWarnings("ImmutableEnumChecker") // It is only handed out as a copy.
  private final int[] fitted;

  TextbookFamily(double leastShape, double largestShape, int... fitted) {
    this.leastShape = leastShape;
    this.largestShape = largestShape;
    this.fitted = fitted;
  }

  /** Which of the four numbers a fit finds. */
  int[] fitted() {
    return fitted.clone();
  }

  /** Whether {@code location} is an optional lower end. */
  boolean startsAtLocation() {
    return fitted[0] == 1 && this != PARETO;
  }

  String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** In units from hundredths to tens of thousands. */
  double[] draw(Random random) {
    double scale = Math.pow(10, random.nextDouble(-2, 4));
    boolean fromZero = this == PARETO || (startsAtLocation() && random.nextBoolean());
    return new double[] {
      fromZero ? 0 : scale * random.nextDouble(-4, 12),
      scale,
      leastShape + (largestShape - leastShape) * random.nextDouble(),
      random.nextDouble(1.5, 6)
    };
  }

  Law law(double[] member) {
    return law(member, Law::tabulated);
  }

  /** Takes the way to invert those that have no inverse in closed form. */
  Law law(double[] member, Function<ContinuousDistribution, Law> searched) {
    double k = member[2];
    Law standard =
        switch (this) {
          case NORMAL -> Law.of(Law.NORMAL);
          case LOGNORMAL -> Law.of(LogNormalDistribution.of(0, k));
          case GUMBEL -> Law.of(GumbelDistribution.of(0, 1));
          case GUMBEL_MIN ->
              new Law(x -> -Math.expm1(-Math.exp(x)), p -> Math.log(-Math.log1p(-p)));
          case WEIBULL -> Law.of(WeibullDistribution.of(k, 1));
          case FRECHET -> Law.of(GumbelDistribution.of(0, 1 / k)).exp();
          case UNIFORM -> Law.of(UniformContinuousDistribution.of(0, 1));
          case EXPONENTIAL -> Law.of(ExponentialDistribution.of(1));
          case GAMMA -> searched.apply(GammaDistribution.of(k, 1));
          case BETA -> searched.apply(BetaDistribution.of(k, member[3]));
          case TRIANGULAR -> Law.of(TriangularDistribution.of(0, k, 1));
          case GEV ->
              new Law(
                  x -> Math.exp(-Math.pow(Math.max(0, 1 + k * x), -1 / k)),
                  p -> (Math.pow(-Math.log(p), -k) - 1) / k);
          case GPD ->
              new Law(
                  x -> x < 0 ? 0 : 1 - Math.pow(Math.max(0, 1 + k * x), -1 / k),
                  p -> (Math.pow(1 - p, -k) - 1) / k);
          case PARETO -> Law.of(ParetoDistribution.of(1, k));
        };
    return standard.affine(member[0], member[1]);
  }
}
