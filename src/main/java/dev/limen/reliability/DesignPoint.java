package dev.limen.reliability;

/**
 * A locally most likely point of failure.
 *
 * @param point in standard space
 * @param beta its distance from the origin, negative when the origin fails
 * @param direction the unit normal of the surface there, pointing into the failure region
 * @param slope how fast the limit state falls along that direction; NaN if it is not known
 */
public record DesignPoint(double[] point, double beta, double[] direction, double slope) {
  public DesignPoint(double[] point, double beta, double[] direction) {
    this(point, beta, direction, Double.NaN);
  }
}
