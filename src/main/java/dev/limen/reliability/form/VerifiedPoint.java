package dev.limen.reliability.form;

import dev.limen.reliability.DesignPoint;
import org.apache.commons.math3.linear.RealVector;

/**
 * A design point that passed every check.
 *
 * @param plane the gradient that was measured beside it
 */
record VerifiedPoint(RealVector point, double beta, Linearization plane, Shape shape) {
  /** What the search learnt of the surface around the point. */
  enum Shape {
    SMOOTH,
    /** The point lies on a kink, and has no one tangent plane. */
    CORNER,
    /** The point was reached down one side of a saddle, so the other side has one too. */
    BESIDE_SADDLE
  }

  /** Moves a candidate the last small distance onto the surface. */
  static VerifiedPoint of(CandidatePoint candidate, Shape shape) {
    Linearization plane = candidate.plane();
    double offset = shape == Shape.CORNER ? 0 : candidate.offset();
    RealVector evaluated = candidate.sample().point();
    RealVector point = evaluated.combine(1, offset, plane.normal());
    double side = shape == Shape.CORNER ? plane.beta() : point.dotProduct(plane.normal());
    double beta = Math.copySign(point.getNorm(), side) + 0.0;
    // A point that was run is worth more than a closer one: its results are in the store.
    return new VerifiedPoint(Math.abs(offset) < 2e-4 ? evaluated : point, beta, plane, shape);
  }

  double radius() {
    return Math.abs(beta);
  }

  /** Too near for the point's own direction to mean much. */
  boolean isNearOrigin() {
    return radius() < 0.1;
  }

  /** Away from the origin the point gives the normal better than a gradient beside it does. */
  DesignPoint toDesignPoint() {
    RealVector direction =
        isNearOrigin() ? plane.normal() : point.unitVector().mapMultiply(Math.signum(beta));
    return new DesignPoint(point.toArray(), beta, direction.toArray(), plane.slope());
  }
}
