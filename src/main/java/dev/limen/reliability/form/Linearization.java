package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/**
 * The limit state's tangent plane at a point. The gradient is finite and not zero.
 *
 * @param noise the rounding or noise of the value, as a distance in standard space
 * @param step the length of the differences behind the gradient
 */
record Linearization(
    RealVector point, double value, RealVector gradient, double noise, double step) {

  double slope() {
    return gradient.getNorm();
  }

  /** The unit normal, pointing towards failure. */
  RealVector normal() {
    return gradient.mapDivide(-slope());
  }

  double valueAt(RealVector other) {
    return value + gradient.dotProduct(other.subtract(point));
  }

  /** The same gradient, taken to hold at a sample nearby. */
  Linearization movedTo(Sample sample) {
    return new Linearization(sample.point(), sample.value(), gradient, noise, step);
  }

  /** The plane's distance from the origin, negative when it puts the origin in failure. */
  double beta() {
    return (value - gradient.dotProduct(point)) / slope();
  }

  /** The step to the plane's point nearest the origin: d = f(u) − u in the papers. */
  RealVector hlrfStep() {
    return normal().mapMultiply(beta()).subtract(point);
  }

  /** Where the line through the origin along a direction meets the plane. */
  RealVector crossingAlong(RealVector direction) {
    return direction.mapMultiply(beta() / normal().dotProduct(direction));
  }

  /** Whether the slope along a direction is zero within the error of the differences. */
  boolean isLevelAlong(RealVector direction) {
    return Math.abs(normal().cosine(direction)) <= step / 2 + noise / step;
  }

  /** How far noise alone may move the plane's nearest point. */
  double blur() {
    return 2 * noise + point.getNorm() * Math.sqrt(point.getDimension()) * noise / step;
  }
}
