package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.Optional;

/**
 * Lengthens the step where the surface runs almost along a sphere around the origin. Steps there
 * are short although the design point may be far, and a search would take that for convergence.
 */
final class SecantExtrapolation {
  private static final double LONGEST_MOVE = 1;

  /** The gain in beta below which the rest of a descent does not matter. */
  private static final double NEGLIGIBLE = DesignPointVerifier.ACCURACY / 4;

  private SecantExtrapolation() {}

  /**
   * The move that is left along the last step, by a secant of the Lagrangian's slope at its two
   * ends; empty if it would gain next to nothing.
   */
  static Optional<double[]> remainder(Linearization before, Linearization here) {
    double[] step = Vectors.across(Vectors.minus(here.point(), before.point()), here.normal());
    double length = Vectors.norm(step);
    if (length < 0.7 * here.distanceTo(before.point()) || length <= here.pointUncertainty()) {
      return Optional.empty();
    }
    double[] onward = Vectors.unit(step);
    double descent = descent(here, onward);
    double curvature = (descent(before, onward) - descent) / length;
    double distance = descent < LONGEST_MOVE * curvature ? descent / curvature : LONGEST_MOVE;
    return descent > here.pointUncertainty() / Math.sqrt(step.length)
            && descent * distance / 2 > NEGLIGIBLE * here.radius()
        ? Optional.of(Vectors.times(distance, onward))
        : Optional.empty();
  }

  private static double descent(Linearization plane, double[] direction) {
    return -Vectors.dot(Vectors.across(plane.point(), plane.normal()), direction);
  }

  /** Whether the surface is nearer to the origin beside a response than beside a plane's point. */
  static boolean isLower(Response response, Linearization here) {
    double perValue = Math.signum(here.beta()) / here.slope();
    return response.radius() + perValue * response.value()
        < here.radius() + perValue * here.value() - NEGLIGIBLE;
  }
}
