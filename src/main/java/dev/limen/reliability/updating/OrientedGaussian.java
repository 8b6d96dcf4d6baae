package dev.limen.reliability.updating;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A Gaussian with its own deviations along a few directions, and a common one across them.
 *
 * @param share its weight in a mixture
 * @param axes orthonormal
 * @param deviations along each axis, as multiples of the scale
 */
record OrientedGaussian(
    double share, double[] mean, List<double[]> axes, double[] deviations, double scale) {
  // Keeps a density finite.
  private static final double LEAST_VARIANCE = 1e-14;
  // Few points understate the least variance, by this factor at most.
  private static final double MOST_UNDERSTATED = 5;

  static OrientedGaussian standard(int dimension) {
    return new OrientedGaussian(1, new double[dimension], List.of(), new double[0], 1);
  }

  /**
   * A variance counts as 1, that of the prior, unless chance cannot explain it (Marchenko and
   * Pastur, 1967).
   *
   * @param support how many independent points these are worth
   */
  static OrientedGaussian of(List<double[]> points, double support) {
    double[] mean = Vectors.combine(i -> 1.0 / points.size(), points);
    double[][] covariance = new double[mean.length][mean.length];
    for (double[] point : points) {
      double[] offset = Vectors.minus(point, mean);
      for (int i = 0; i < mean.length; i++) {
        Vectors.add(covariance[i], offset[i] / points.size(), offset, 0, i + 1);
      }
    }
    Vectors.mirror(covariance);
    var principal = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance));
    double[] variances = principal.getRealEigenvalues();
    double ratio = mean.length / support;
    int[] kept =
        IntStream.range(0, mean.length)
            .filter(
                i ->
                    ratio < 1 && Math.abs(Math.sqrt(Math.abs(variances[i])) - 1) > Math.sqrt(ratio))
            .toArray();
    double understated = Math.min(MOST_UNDERSTATED, 1 / (1 - ratio));
    return new OrientedGaussian(
        points.size(),
        mean,
        Arrays.stream(kept).mapToObj(i -> principal.getEigenvector(i).toArray()).toList(),
        Arrays.stream(kept)
            .mapToDouble(i -> Math.sqrt(understated * Math.max(LEAST_VARIANCE, variances[i])))
            .toArray(),
        1);
  }

  OrientedGaussian withShare(double value) {
    return new OrientedGaussian(value, mean, axes, deviations, scale);
  }

  OrientedGaussian at(double[] centre) {
    return new OrientedGaussian(share, centre, axes, deviations, scale);
  }

  OrientedGaussian scaled(double factor) {
    return new OrientedGaussian(share, mean, axes, deviations, factor * scale);
  }

  /** Wider where it is narrow, but no wider than the prior. */
  OrientedGaussian widened(double factor) {
    double[] wider =
        Arrays.stream(deviations).map(own -> Math.max(own, Math.min(1, factor * own))).toArray();
    return new OrientedGaussian(share, mean, axes, wider, scale);
  }

  /** The point that independent standard normal values stand for. */
  double[] from(double[] normals) {
    double[] point = Vectors.plus(mean, scale, normals);
    for (int k = 0; k < deviations.length; k++) {
      Vectors.add(
          point, scale * (deviations[k] - 1) * Vectors.dot(axes.get(k), normals), axes.get(k));
    }
    return point;
  }

  /** The logarithm of its density at the mean, without the powers of 2π. */
  double logPeak() {
    return -Arrays.stream(deviations).map(Math::log).sum() - mean.length * Math.log(scale);
  }

  /** Mahalanobis's. */
  double squaredDistance(double[] point) {
    double[] offset = Vectors.minus(point, mean);
    double sum = Vectors.dot(offset, offset);
    for (int k = 0; k < deviations.length; k++) {
      double along = Vectors.dot(axes.get(k), offset);
      sum += along * along * (1 / (deviations[k] * deviations[k]) - 1);
    }
    return sum / (scale * scale);
  }
}
