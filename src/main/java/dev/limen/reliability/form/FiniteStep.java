package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;

/**
 * Gong and Yi's finite step length: α = unit(u − λ∇g), and u ← βα on the tangent plane. λ is
 * divided by c whenever the step grows. Keshtegar's dynamic step differs only in the first λ.
 */
final class FiniteStep implements UpdateRule {
  /** In a cycle the step is constant, and only rounding would ever make it grow. */
  static final double STEADY = 0.9995;

  private final FormSettings settings;
  private double lambda = Double.NaN;
  private double previousStep = Double.POSITIVE_INFINITY;

  FiniteStep(FormSettings settings) {
    this.settings = settings;
  }

  @Override
  public double[] next(Linearization here) {
    if (Double.isNaN(lambda)) {
      // The dynamic step starts with M/‖∇g(u₀)‖, which frees the search from the units of g.
      lambda =
          settings
              .find(Parameter.LAMBDA)
              .orElseGet(() -> settings.get(Parameter.LAMBDA_SCALE) / here.slope());
    }
    double[] next = here.crossingAlong(Vectors.plus(here.point(), -lambda, here.gradient()));
    double step = here.distanceTo(next);
    if (step > STEADY * previousStep) {
      lambda /= settings.get(Parameter.REDUCTION);
    }
    previousStep = step;
    return next;
  }
}
