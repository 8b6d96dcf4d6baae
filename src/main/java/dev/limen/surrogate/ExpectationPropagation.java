package dev.limen.surrogate;

import dev.limen.numerics.Cholesky;
import dev.limen.numerics.Vectors;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Approximates what the signs of a Gaussian vector say about it by one noisy observation of each
 * entry (expectation propagation with a step likelihood; Minka, 2001).
 */
final class ExpectationPropagation {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private final double[][] covariance;
  private final double[] signs;
  private final double[] means;
  private final double[] precisions;
  private final double[] shifts;
  private final double[] logNormalisers;

  /** Overwrites the prior covariance. */
  ExpectationPropagation(double[][] prior, double[] signs) {
    this.covariance = prior;
    this.signs = signs;
    means = new double[signs.length];
    precisions = new double[signs.length];
    shifts = new double[signs.length];
    logNormalisers = new double[signs.length];
    double change = Double.POSITIVE_INFINITY;
    for (int sweep = 0;
        sweep < FitTuning.MOST_SWEEPS && change > FitTuning.SWEEP_TOLERANCE;
        sweep++) {
      change = 0;
      for (int i = 0; i < signs.length; i++) {
        change = Math.max(change, update(i));
      }
    }
  }

  double[] observations() {
    return Vectors.of(signs.length, i -> shifts[i] / precisions[i]);
  }

  double[] errorVariances() {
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
    double precision = FitTuning.FIXING_PRECISION / covariance[surest][surest];
    precisions[surest] += precision;
    shifts[surest] += precision * means[surest];
  }

  private double squaredScore(int i) {
    return means[i] * means[i] / covariance[i][i];
  }

  /** Refits one observation; returns by how many standard deviations its entry moved. */
  private double update(int i) {
    double variance = covariance[i][i];
    double cavityVariance = 1 / Math.max(1 / variance - precisions[i], FitTuning.LEAST_PRECISION);
    double cavityMean = cavityVariance * (means[i] / variance - shifts[i]);
    double spread = Math.sqrt(cavityVariance + FitTuning.LABEL_BLUR);
    double score = Math.max(FitTuning.LEAST_SCORE, signs[i] * cavityMean / spread);
    double probability = NORMAL.cumulativeProbability(score);
    double hazard = NORMAL.density(score) / probability;
    double mean = cavityMean + signs[i] * cavityVariance * hazard / spread;
    double shrinkage = cavityVariance * hazard * (score + hazard) / (spread * spread);
    double precision =
        Math.max(FitTuning.LEAST_PRECISION, shrinkage / (cavityVariance * (1 - shrinkage)));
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

  private void absorb(int i, double precision, double shift) {
    double[] column = covariance[i].clone();
    double damping = 1 + precision * column[i];
    Vectors.add(means, (shift - precision * means[i]) / damping, column);
    for (int j = 0; j < column.length; j++) {
      Vectors.add(covariance[j], -precision * column[j] / damping, column);
    }
  }
}
