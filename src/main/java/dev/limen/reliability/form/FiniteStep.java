package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import java.util.function.ToDoubleFunction;

/**
 * Gong and Yi's finite step length: α = unit(u − λ∇g), and u ← βα on the tangent plane. λ is
 * divided by c whenever the step grows. Keshtegar's dynamic step differs only in the first λ.
 */
final class FiniteStep implements UpdateRule {
  /** In a cycle the step is constant, and only rounding would ever make it grow. */
  static final double STEADY = 0.9995;

  private final ToDoubleFunction<Linearization> firstLambda;
  private final double c;
  private double lambda = Double.NaN;
  private double previousStep = Double.POSITIVE_INFINITY;

  private FiniteStep(ToDoubleFunction<Linearization> firstLambda, double c) {
    this.firstLambda = firstLambda;
    this.c = c;
  }

  static FiniteStep fixed(double lambda, double c) {
    return new FiniteStep(start -> lambda, c);
  }

  /** λ₀ = M/‖∇g(u₀)‖, which frees the search from the units of g. */
  static FiniteStep dynamic(double m, double c) {
    return new FiniteStep(start -> m / start.slope(), c);
  }

  @Override
  public double[] next(Linearization here) {
    if (Double.isNaN(lambda)) {
      lambda = firstLambda.applyAsDouble(here);
    }
    double[] next = here.crossingAlong(Vectors.plus(here.point(), -lambda, here.gradient()));
    double step = here.distanceTo(next);
    if (step > STEADY * previousStep) {
      lambda /= c;
    }
    previousStep = step;
    return next;
  }
}
