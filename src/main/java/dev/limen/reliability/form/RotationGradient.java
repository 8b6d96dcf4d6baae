package dev.limen.reliability.form;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Yang and Zhao's rotation gradient: s ← −∇g + (‖∇g‖²/‖∇g₋₁‖²)s, the Fletcher-Reeves direction, and
 * u goes to where s meets the tangent plane.
 */
final class RotationGradient implements UpdateRule {
  private RealVector s;
  private double previousSlope = Double.POSITIVE_INFINITY;

  RotationGradient(int dimension) {
    s = new ArrayRealVector(dimension);
  }

  @Override
  public RealVector next(Linearization here) {
    s = s.combine(Math.pow(here.slope() / previousSlope, 2), -1, here.gradient());
    previousSlope = here.slope();
    return here.crossingAlong(s);
  }
}
