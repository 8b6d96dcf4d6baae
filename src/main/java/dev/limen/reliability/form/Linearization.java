package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;

/**
 * The limit state's tangent plane at a point. The gradient is finite and not zero.
 *
 * @param noise the rounding or noise of the value, as a distance in standard space
 * @param step the length of the differences behind the gradient
 */
record Linearization(double[] point, double value, double[] gradient, double noise, double step) {
  double slope() {
    return Vectors.norm(gradient);
  }

  double radius() {
    return Vectors.norm(point);
  }

  double distanceTo(double[] other) {
    return Vectors.distance(point, other);
  }

  /** The distance between the unit normals of two planes. */
  double turnTo(Linearization other) {
    return Vectors.distance(normal(), other.normal());
  }

  /** The unit normal, pointing towards failure. */
  double[] normal() {
    return Vectors.divided(gradient, -slope());
  }

  double valueAt(double[] other) {
    return value + Vectors.dot(gradient, Vectors.minus(other, point));
  }

  /** The same gradient, taken to hold at a point nearby. */
  Linearization movedTo(Response response) {
    return new Linearization(response.point(), response.value(), gradient, noise, step);
  }

  /** The plane's distance from the origin, negative when it puts the origin in failure. */
  double beta() {
    return (value - Vectors.dot(gradient, point)) / slope();
  }

  /** The step to the plane's point nearest the origin: d = f(u) − u in the papers. */
  double[] hlrfStep() {
    return Vectors.minus(Vectors.times(beta(), normal()), point);
  }

  /** Where the line through the origin along a direction meets the plane. */
  double[] crossingAlong(double[] direction) {
    return Vectors.times(beta() / Vectors.dot(normal(), direction), direction);
  }

  /** Whether the slope along a direction is zero within the error of the differences. */
  boolean isLevelAlong(double[] direction) {
    return Math.abs(Vectors.cosine(normal(), direction)) <= step / 2 + noise / step;
  }

  /** How far noise alone may move the plane's nearest point. */
  double pointUncertainty() {
    return 2 * noise + radius() * Math.sqrt(point.length) * noise / step;
  }
}
