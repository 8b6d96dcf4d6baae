package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;

/**
 * Yang and Zhao's rotation gradient: s ← −∇g + (‖∇g‖²/‖∇g₋₁‖²)s, the Fletcher-Reeves direction, and
 * u goes to where s meets the tangent plane.
 */
final class RotationGradient implements UpdateRule {
  private double[] s;
  private double previousSlope = Double.POSITIVE_INFINITY;

  RotationGradient(int dimension) {
    s = new double[dimension];
  }

  @Override
  public double[] next(Linearization here) {
    s = Vectors.combine(Math.pow(here.slope() / previousSlope, 2), s, -1, here.gradient());
    previousSlope = here.slope();
    return here.crossingAlong(s);
  }
}
