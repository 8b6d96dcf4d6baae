package dev.limen.probability;

import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The search by which earlier releases fitted complete data. A stored run is found by its exact
 * deck, so this result is used, to the last bit, wherever {@link MaximumLikelihood} confirms it.
 */
public final class MomentSearch {
  /** Of a central difference for the density, as a share of the standard deviation. */
  private static final double DIFFERENCE = 1e-5;

  /** With more, it takes seconds. */
  private static final int MOST_VALUES = 10_000;

  private MomentSearch() {}

  /**
   * Empty if it finds no member that holds the data.
   *
   * @param family from the mean, the standard deviation and any further parameters, which start at
   *     0
   */
  public static Optional<Distribution> fit(
      double[] sample, int parameters, Function<double[], Distribution> family) {
    if (sample.length > MOST_VALUES) {
      return Optional.empty();
    }
    double mean = StatUtils.mean(sample);
    double std = Math.sqrt(StatUtils.populationVariance(sample));
    Function<double[], Distribution> scaled =
        point -> {
          double[] given = point.clone();
          given[0] = mean + std * point[0];
          given[1] = std * Math.exp(point[1]);
          return family.apply(given);
        };
    MultivariateFunction likelihood =
        point -> {
          try {
            return logLikelihood(scaled.apply(point), sample, std);
          } catch (IllegalArgumentException outsideTheFamily) {
            return Double.NaN;
          }
        };
    double[] start = new double[parameters];
    // A family with an end may need more scatter to hold every value.
    while (!Double.isFinite(likelihood.value(start)) && start[1] < 2) {
      start[1] += Simplex.FIRST_STEP;
    }
    PointValuePair found = Simplex.once(likelihood, start);
    return found.getValue() == -Double.MAX_VALUE
        ? Optional.empty()
        : Optional.of(scaled.apply(found.getPoint()));
  }

  private static double logLikelihood(Distribution distribution, double[] sample, double std) {
    double sum = 0;
    double step = DIFFERENCE * std;
    for (double x : sample) {
      double above = distribution.toStandardNormal(x + step);
      double below = distribution.toStandardNormal(x - step);
      sum += Math.log((above - below) / step) - Math.pow(above + below, 2) / 8;
    }
    return sum;
  }
}
