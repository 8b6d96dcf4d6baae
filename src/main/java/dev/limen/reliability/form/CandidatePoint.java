package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.List;

/**
 * A point that a search takes for a design point.
 *
 * @param planes the gradients measured on the way, newest first; at least one
 */
record CandidatePoint(Response response, List<Linearization> planes) {
  /** How far from the point its gradient may have been measured. */
  static final double REACH = 0.1;

  Linearization plane() {
    return planes.get(0);
  }

  /** The signed distance that is left to the surface. */
  double offset() {
    return response.value() / plane().slope();
  }

  boolean isOnSurface(double accuracy) {
    return Math.abs(offset()) <= accuracy + 2 * plane().noise();
  }

  /** Whether sliding along the tangent plane would shorten beta by no more than the accuracy. */
  boolean isAlongGradient(double accuracy) {
    double sideways = Vectors.norm(Vectors.across(response.point(), plane().normal()));
    double allowed = Math.sqrt(accuracy * (2 * response.radius() + accuracy));
    return plane().distanceTo(response.point()) <= REACH + plane().pointUncertainty()
        && sideways <= allowed + plane().pointUncertainty();
  }

  /** The same test at a kink, where the point lies between the gradients of the sides. */
  boolean isAtCorner(double accuracy) {
    double allowed = accuracy + 2 * plane().noise();
    double leastSlope = planes.stream().mapToDouble(Linearization::slope).min().orElseThrow();
    return Math.abs(response.value()) <= allowed * leastSlope
        && plane().distanceTo(response.point()) <= Corner.NEIGHBOURHOOD
        && Corner.of(planes)
            .filter(c -> Math.abs(response.radius() - Vectors.norm(c)) <= allowed)
            .isPresent();
  }

  boolean isSmoothlyStationary(double accuracy) {
    return isOnSurface(accuracy) && isAlongGradient(accuracy);
  }

  /** The first-order conditions of a design point, to the given accuracy in beta. */
  boolean isStationary(double accuracy) {
    return isSmoothlyStationary(accuracy) || isAtCorner(accuracy);
  }
}
