package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/**
 * Keshtegar's stability transformation with a step that adapts: u ← u + λd. The rule for λ is a
 * reconstruction: it stays while ‖d‖ shrinks, and otherwise λ ← λ‖d₋₁‖/(‖d₋₁‖ + m‖d‖).
 */
final class ImprovedStabilityTransformation implements UpdateRule {
  private final double m;
  private double lambda;
  private double previous = Double.POSITIVE_INFINITY;

  ImprovedStabilityTransformation(double lambda, double m) {
    this.lambda = lambda;
    this.m = m;
  }

  @Override
  public RealVector next(Linearization here) {
    RealVector d = here.hlrfStep();
    if (d.getNorm() >= FiniteStep.STEADY * previous) {
      lambda *= previous / (previous + m * d.getNorm());
    }
    previous = d.getNorm();
    return here.point().combine(1, lambda, d);
  }
}
