package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import java.util.List;

/**
 * A design point that passed every check.
 *
 * @param plane the gradient that was measured beside it
 */
record VerifiedPoint(double[] point, double beta, Linearization plane, SurfaceShape shape) {
  /** What the search learnt of the surface around the point. */
  enum SurfaceShape {
    SMOOTH,
    /** The point lies on a kink, and has no one tangent plane. */
    CORNER,
    /** The point was reached down one side of a saddle, so the other side has one too. */
    BESIDE_SADDLE
  }

  /** Moves a candidate the last small distance onto the surface. */
  static VerifiedPoint of(CandidatePoint candidate, SurfaceShape shape) {
    Linearization plane = candidate.plane();
    double offset = shape == SurfaceShape.CORNER ? 0 : candidate.offset();
    double[] evaluated = candidate.response().point();
    double[] point = Vectors.plus(evaluated, offset, plane.normal());
    double side = shape == SurfaceShape.CORNER ? plane.beta() : Vectors.dot(point, plane.normal());
    double beta = Math.copySign(Vectors.norm(point), side) + 0.0;
    // A point that was run is worth more than a closer one: its results are in the store.
    return new VerifiedPoint(Math.abs(offset) < 2e-4 ? evaluated : point, beta, plane, shape);
  }

  static List<DesignPoint> toDesignPoints(List<VerifiedPoint> points) {
    return points.stream().map(VerifiedPoint::toDesignPoint).toList();
  }

  double radius() {
    return Math.abs(beta);
  }

  /** Whether a point lies beyond the tangent plane here, or nearly. */
  boolean accountsFor(double[] other) {
    return Vectors.dot(point, other) >= 0.8 * beta * beta;
  }

  /** Too near for the point's own direction to mean much. */
  boolean isNearOrigin() {
    return radius() < 0.1;
  }

  /** Away from the origin the point gives the normal better than a gradient beside it does. */
  DesignPoint toDesignPoint() {
    double[] direction =
        isNearOrigin() ? plane.normal() : Vectors.times(Math.signum(beta), Vectors.unit(point));
    return new DesignPoint(point, beta, direction, plane.slope());
  }
}
