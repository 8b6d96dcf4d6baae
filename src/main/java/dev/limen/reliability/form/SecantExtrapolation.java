package dev.limen.reliability.form;

import java.util.Optional;
import org.apache.commons.math3.linear.RealVector;

/**
 * A stretch where the surface runs almost along a sphere around the origin. Steps there are short
 * although the design point may be far, and a search would take that for convergence.
 */
final class SecantExtrapolation {
  private static final double LONGEST_LEAP = 1;

  /** The gain in beta below which the rest of a descent does not matter. */
  private static final double NEGLIGIBLE = DesignPointVerifier.ACCURACY / 4;

  private SecantExtrapolation() {}

  /**
   * The move that is left along the last step, by a secant of the Lagrangian's slope at its two
   * ends; empty if it would gain next to nothing.
   */
  static Optional<RealVector> remainder(Linearization before, Linearization here) {
    RealVector step = Vectors.across(here.point().subtract(before.point()), here.normal());
    double length = step.getNorm();
    if (length < 0.7 * here.point().getDistance(before.point()) || length <= here.blur()) {
      return Optional.empty();
    }
    RealVector onward = step.unitVector();
    double descent = descent(here, onward);
    double curvature = (descent(before, onward) - descent) / length;
    double distance = descent < LONGEST_LEAP * curvature ? descent / curvature : LONGEST_LEAP;
    return descent > here.blur() / Math.sqrt(step.getDimension())
            && descent * distance / 2 > NEGLIGIBLE * here.point().getNorm()
        ? Optional.of(onward.mapMultiply(distance))
        : Optional.empty();
  }

  private static double descent(Linearization plane, RealVector direction) {
    return -Vectors.across(plane.point(), plane.normal()).dotProduct(direction);
  }

  /** Whether the surface is nearer to the origin beside a sample than beside a plane's point. */
  static boolean isLower(Sample sample, Linearization here) {
    double perValue = Math.signum(here.beta()) / here.slope();
    return sample.radius() + perValue * sample.value()
        < here.point().getNorm() + perValue * here.value() - NEGLIGIBLE;
  }
}
