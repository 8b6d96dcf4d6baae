package dev.limen.probability;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.StatUtils;

/** Fits a family of distributions to a sample, and tests the fit. */
public final class MaximumLikelihood {
  /** Of a central difference for the density, as a share of the standard deviation. */
  private static final double DIFFERENCE = 1e-5;

  private static final double FIRST_STEP = 0.2;
  private static final int MOST_EVALUATIONS = 5000;

  private MaximumLikelihood() {}

  /**
   * By the simplex method of Nelder and Mead, from the sample's moments.
   *
   * @param family from the mean, the standard deviation and any further parameters, which start at
   *     0
   */
  public static Distribution fit(
      double[] sample, int parameters, Function<double[], Distribution> family) {
    double mean = StatUtils.mean(sample);
    double std = Math.sqrt(StatUtils.populationVariance(sample));
    Function<double[], Distribution> scaled =
        point -> {
          double[] given = point.clone();
          given[0] = mean + std * point[0];
          given[1] = std * Math.exp(point[1]);
          return family.apply(given);
        };
    double[] best = new double[parameters];
    // A family with an end may need more scatter to hold every value.
    while (logLikelihood(scaled.apply(best), sample, std) == -Double.MAX_VALUE && best[1] < 2) {
      best[1] += FIRST_STEP;
    }
    MultivariateFunction likelihood =
        point -> {
          try {
            return logLikelihood(scaled.apply(point), sample, std);
          } catch (IllegalArgumentException outsideTheFamily) {
            return -Double.MAX_VALUE;
          }
        };
    PointValuePair found =
        new SimplexOptimizer(new SimpleValueChecker(0, 1e-9, MOST_EVALUATIONS))
            .optimize(
                MaxEval.unlimited(),
                new ObjectiveFunction(likelihood),
                GoalType.MAXIMIZE,
                new InitialGuess(best),
                new NelderMeadSimplex(parameters, FIRST_STEP));
    if (found.getValue() == -Double.MAX_VALUE) {
      throw new IllegalArgumentException(
          "this distribution cannot hold all of the data. Choose another, or check its ends.");
    }
    return scaled.apply(found.getPoint());
  }

  private static double logLikelihood(Distribution distribution, double[] sample, double std) {
    double sum = 0;
    double step = DIFFERENCE * std;
    for (double x : sample) {
      double above = distribution.toStandardNormal(x + step);
      double below = distribution.toStandardNormal(x - step);
      sum += Math.log((above - below) / step) - Math.pow(above + below, 2) / 8;
    }
    return Double.isFinite(sum) ? sum : -Double.MAX_VALUE;
  }

  /**
   * The statistic of Anderson and Darling (1954), with Stephens's factor for a small sample and
   * fitted parameters.
   */
  public static double andersonDarling(Distribution distribution, double[] sample) {
    int n = sample.length;
    double farthest = StandardNormal.inverseSurvival(1.0 / (n + 1));
    // A value at a fitted end of the range has no score of its own.
    double[] scores =
        Arrays.stream(sample)
            .map(distribution::toStandardNormal)
            .map(u -> Double.isInfinite(u) ? Math.copySign(farthest, u) : u)
            .sorted()
            .toArray();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum +=
          (2 * i + 1)
              * (Math.log(Tails.below(scores[i])) + Math.log(Tails.above(scores[n - 1 - i])));
    }
    return (-n - sum / n) * (1 + 0.75 / n + 2.25 / n / n);
  }
}
