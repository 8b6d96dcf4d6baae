package dev.limen.surrogate;

import dev.limen.numerics.Cholesky;
import dev.limen.numerics.Vectors;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Approximates what bounds on the entries of a Gaussian vector say about it by one noisy
 * observation of each entry (expectation propagation with a step likelihood; Minka, 2001).
 */
public final class ExpectationPropagation {
  // Expectation propagation converges in a few sweeps, and need not be exact.
  private static final int MOST_SWEEPS = 8;
  private static final double SWEEP_TOLERANCE = 0.05;
  // The variance by which the step is blurred, so that no labels are impossible.
  private static final double LABEL_BLUR = 1e-6;
  // An observation this much more precise than its entry fixes that entry.
  private static final double FIXING_PRECISION = 1e4;
  // An entry this many deviations within its bound is sure, and its deviation is halved.
  private static final double SURE_SCORE = 2.5;
  private static final double HOLDING_PRECISION = 3;
  // Bounds are at least this far apart, or their moments are lost in rounding.
  private static final double NARROWEST_BOUNDS = 1e-3;
  // These keep the moments finite, and shape no ordinary fit.
  private static final double LEAST_PRECISION = 1e-6;
  private static final double LEAST_SCORE = -30;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final double[][] covariance;
  private final double[] lower;
  private final double[] upper;
  private final double[] means;
  private final double[] precisions;
  private final double[] shifts;
  private final double[] logNormalisers;

  /** For entries that are known to be negative or positive. */
  ExpectationPropagation(double[][] prior, double[] signs) {
    this(
        prior,
        Arrays.stream(signs).map(sign -> sign < 0 ? Double.NEGATIVE_INFINITY : 0).toArray(),
        Arrays.stream(signs).map(sign -> sign < 0 ? 0 : Double.POSITIVE_INFINITY).toArray());
  }

  /** Overwrites the prior covariance. */
  public ExpectationPropagation(double[][] prior, double[] lower, double[] upper) {
    this.covariance = prior;
    this.upper = upper;
    this.lower = Vectors.of(lower.length, i -> Math.min(lower[i], upper[i] - NARROWEST_BOUNDS));
    means = new double[lower.length];
    precisions = new double[lower.length];
    shifts = new double[lower.length];
    logNormalisers = new double[lower.length];
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && change > SWEEP_TOLERANCE; sweep++) {
      change = 0;
      for (int i = 0; i < means.length; i++) {
        change = Math.max(change, update(i));
      }
    }
  }

  public double[] observations() {
    return Vectors.of(means.length, i -> shifts[i] / precisions[i]);
  }

  public double[] errorVariances() {
    return Arrays.stream(precisions).map(precision -> 1 / precision).toArray();
  }

  /** The log probability of the signs, given the factor of the prior plus the error variances. */
  double logEvidence(Cholesky factor) {
    double[] observations = observations();
    return Arrays.stream(logNormalisers).sum()
        - factor.halfLogDeterminant()
        - Vectors.dot(observations, factor.solve(observations)) / 2;
  }

  /**
   * Fixes the surest entry at its mean. Signs say nothing of the vector's scale, and in a Gaussian
   * that uncertainty would pass for a chance that even the surest signs are wrong.
   */
  void fixScale() {
    int surest = 0;
    for (int i = 1; i < means.length; i++) {
      surest = squaredScore(i) > squaredScore(surest) ? i : surest;
    }
    hold(surest, FIXING_PRECISION);
  }

  /**
   * Narrows the entries that lie well within a one-sided bound. Their true distribution ends at
   * that bound, and the tail of a Gaussian would pass for a chance that the bound is crossed right
   * beside the run.
   */
  void holdSureEntries() {
    for (int i = 0; i < means.length; i++) {
      double clearance = Math.min(means[i] - lower[i], upper[i] - means[i]);
      if (Double.isInfinite(upper[i] - lower[i])
          && clearance > SURE_SCORE * Math.sqrt(covariance[i][i])) {
        hold(i, HOLDING_PRECISION);
      }
    }
  }

  private void hold(int i, double relativePrecision) {
    double precision = relativePrecision / covariance[i][i];
    precisions[i] += precision;
    shifts[i] += precision * means[i];
  }

  private double squaredScore(int i) {
    return means[i] * means[i] / covariance[i][i];
  }

  /** Refits one observation; returns by how many standard deviations its entry moved. */
  private double update(int i) {
    double variance = covariance[i][i];
    double cavityVariance = 1 / Math.max(1 / variance - precisions[i], LEAST_PRECISION);
    double cavityMean = cavityVariance * (means[i] / variance - shifts[i]);
    double spread = Math.sqrt(cavityVariance + LABEL_BLUR);
    double low = (lower[i] - cavityMean) / spread;
    double high = (upper[i] - cavityMean) / spread;
    // Bounds that lie too far out to have a probability are moved nearer.
    double nearer = Math.max(0, low + LEAST_SCORE) + Math.min(0, high - LEAST_SCORE);
    low -= nearer;
    high -= nearer;
    double probability = NORMAL.probability(low, high);
    double pull = (NORMAL.density(low) - NORMAL.density(high)) / probability;
    double mean = cavityMean + cavityVariance * pull / spread;
    double shrinkage =
        cavityVariance
            * (pull * pull + (moment(high) - moment(low)) / probability)
            / (spread * spread);
    double precision = Math.max(LEAST_PRECISION, shrinkage / (cavityVariance * (1 - shrinkage)));
    double shift = mean * precision + (mean - cavityMean) / cavityVariance;

    double total = cavityVariance + 1 / precision;
    double gap = cavityMean - shift / precision;
    logNormalisers[i] = Math.log(probability) + Math.log(total) / 2 + gap * gap / (2 * total);
    double moved = Math.abs(mean - means[i]) / Math.sqrt(variance);
    absorb(i, precision - precisions[i], shift - shifts[i]);
    precisions[i] = precision;
    shifts[i] = shift;
    return moved;
  }

  private static double moment(double bound) {
    return Double.isInfinite(bound) ? 0 : bound * NORMAL.density(bound);
  }

  private void absorb(int i, double precision, double shift) {
    double[] column = covariance[i].clone();
    double damping = 1 + precision * column[i];
    Vectors.add(means, (shift - precision * means[i]) / damping, column);
    for (int j = 0; j < column.length; j++) {
      Vectors.add(covariance[j], -precision * column[j] / damping, column);
    }
  }
}
