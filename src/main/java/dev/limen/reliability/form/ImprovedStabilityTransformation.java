package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;

/**
 * Keshtegar's stability transformation with a step that adapts: u ← u + λd. The rule for λ is a
 * reconstruction: it stays while ‖d‖ shrinks, and otherwise λ ← λ‖d₋₁‖/(‖d₋₁‖ + m‖d‖).
 */
final class ImprovedStabilityTransformation implements UpdateRule {
  private final double m;
  private double lambda;
  private double previous = Double.POSITIVE_INFINITY;

  ImprovedStabilityTransformation(FormSettings settings) {
    lambda = settings.get(Parameter.LAMBDA);
    m = settings.get(Parameter.DAMPING);
  }

  @Override
  public double[] next(Linearization here) {
    double[] d = here.hlrfStep();
    if (Vectors.norm(d) >= FiniteStep.STEADY * previous) {
      lambda *= previous / (previous + m * Vectors.norm(d));
    }
    previous = Vectors.norm(d);
    return Vectors.plus(here.point(), lambda, d);
  }
}
