package dev.limen.reliability;

import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import java.util.Arrays;
import java.util.List;

/**
 * A locally most likely point of failure.
 *
 * @param point in standard space
 * @param beta its distance from the origin, negative when the origin fails
 * @param direction the unit normal of the surface there, pointing into the failure region
 * @param slope how fast the limit state falls along that direction; NaN if it is not known
 * @param share its region's part of the probability beyond all design points; NaN if it was not
 *     measured
 */
public record DesignPoint(
    double[] point, double beta, double[] direction, double slope, double share) {
  public DesignPoint(double[] point, double beta, double[] direction, double slope) {
    this(point, beta, direction, slope, Double.NaN);
  }

  public DesignPoint(double[] point, double beta, double[] direction) {
    this(point, beta, direction, Double.NaN);
  }

  public DesignPoint withShare(double value) {
    return new DesignPoint(point, beta, direction, slope, value);
  }

  /**
   * The measured shares of some points, or else those of their tangent planes. They add up to 1.
   */
  public static double[] shares(List<DesignPoint> points) {
    boolean measured = points.stream().allMatch(point -> point.share >= 0);
    double[] weights =
        points.stream()
            .mapToDouble(
                point ->
                    measured
                        ? point.share
                        : Math.max(
                            Double.MIN_NORMAL, StandardNormal.survival(Math.abs(point.beta))))
            .toArray();
    return Vectors.divided(weights, Arrays.stream(weights).sum());
  }
}
