package dev.limen.surrogate.suite;

import dev.limen.numerics.Bfgs;
import dev.limen.numerics.Cholesky;
import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Finds the most probable {@link SuiteWarp} of a response, for a given covariance. */
final class WarpFit {
  private static final int RUNS_PER_KNOT = 3;
  private static final int MOST_KNOTS = 30;
  private static final int LEAST_KNOTS = 5;

  /**
   * The prior of the logarithms: the deviation of each, and the usual step to the next. Steps
   * follow Cauchy's distribution, so that they are slight but for a few large ones.
   */
  private static final double SPREAD = 1.2;

  private static final double STEP = 0.1;

  /**
   * Without such a change over two steps, the warp is left out. A smooth one made the intervals of
   * ordinary frames too narrow.
   */
  private static final double KINK = 0.8;

  private static final int EVALUATIONS = 150;

  private WarpFit() {}

  /** Of the scale {@code plain}. */
  static SuiteWarp of(List<SuiteRow> rows, Cholesky covariance, DoubleUnaryOperator plain) {
    double[] values =
        rows.stream()
            .filter(row -> row.side == 0)
            .map(row -> row.value)
            .distinct()
            .sorted(Comparator.comparingDouble(Math::abs))
            .mapToDouble(value -> value)
            .toArray();
    int count = Math.min(MOST_KNOTS, (values.length - 1) / RUNS_PER_KNOT);
    if (count < LEAST_KNOTS) {
      return SuiteWarp.NONE;
    }
    IntUnaryOperator rank = k -> k * (values.length - 1) / count;
    double[] knots = Vectors.of(count + 1, k -> values[rank.applyAsInt(k)]);
    double[] runs = Vectors.of(count, k -> rank.applyAsInt(k + 1) - rank.applyAsInt(k));
    double[] edges = Arrays.stream(knots).map(plain).toArray();
    double[][] parts = rows.stream().map(row -> parts(row, edges, plain)).toArray(double[][]::new);
    covariance.whiten(parts);
    Bfgs.Objective misfit = at -> misfit(at, parts, runs);
    double[] logFactors =
        Vectors.times(STEP, new Bfgs().minimise(misfit, new double[count], EVALUATIONS).position());
    return IntStream.range(2, count)
            .anyMatch(k -> Math.abs(logFactors[k] - logFactors[k - 2]) > KINK)
        ? new SuiteWarp(knots, logFactors)
        : SuiteWarp.NONE;
  }

  /** A row's target is linear in the factors. The last part is the one that they do not change. */
  private static double[] parts(SuiteRow row, double[] edges, DoubleUnaryOperator plain) {
    int count = edges.length - 1;
    double[] parts = new double[count + 1];
    parts[count] = row.offset + (row.isLoss ? 0 : edges[0]);
    for (int k = 0; k < count && !row.isLoss; k++) {
      double rise = plain.applyAsDouble(row.value) - edges[k];
      rise = k == 0 ? rise : Math.max(0, rise);
      parts[k] = k == count - 1 ? rise : Math.min(edges[k + 1] - edges[k], rise);
    }
    return parts;
  }

  /** The negative logarithm of the posterior density, with the factors' logarithms in steps. */
  private static Bfgs.Point misfit(double[] at, double[][] parts, double[] runs) {
    int count = at.length;
    double[] factors = Vectors.of(count + 1, k -> k == count ? 1 : Math.exp(STEP * at[k]));
    double[] errors = Vectors.of(parts.length, i -> Vectors.dot(parts[i], factors));
    double[] pull = Vectors.combine(errors, parts, count + 1);
    double value = Vectors.dot(errors, errors) / 2;
    double[] gradient = new double[count];
    for (int k = 0; k < count; k++) {
      double log = STEP * at[k];
      value += Math.pow(log / SPREAD, 2) / 2 - runs[k] * log;
      gradient[k] += STEP * (factors[k] * pull[k] + log / (SPREAD * SPREAD) - runs[k]);
      if (k > 0) {
        double step = at[k] - at[k - 1];
        double force = 2 * step / (1 + step * step);
        value += Math.log1p(step * step);
        gradient[k] += force;
        gradient[k - 1] -= force;
      }
    }
    return new Bfgs.Point(at, value, gradient);
  }
}
