package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Zhang and Der Kiureghian: u ← u + λd, with λ by Armijo's rule on the merit function. */
public final class ImprovedHlrf implements UpdateRule {
  private static final double SUFFICIENT_DECREASE = 0.1;
  private static final double LONGEST_STEP = 10;
  private static final int MOST_HALVINGS = 12;

  /** Where steps cost nothing, short ones keep a search near the mode that it started at. */
  private static final double LONGEST_FREE_STEP = 3;

  private static final double DIFFERENCE = 1e-4;
  private static final int RADIAL_STEPS = 2;

  private final ToDoubleFunction<double[]> limitState;
  private final double longestStep;
  private boolean stuck;

  ImprovedHlrf(CachedLimitState limitState) {
    this(point -> limitState.at(point).value(), LONGEST_STEP);
  }

  private ImprovedHlrf(ToDoubleFunction<double[]> limitState, double longestStep) {
    this.limitState = limitState;
    this.longestStep = longestStep;
  }

  /**
   * Searches a smooth or kinked function that is free to evaluate, such as a surrogate. It stops at
   * a step below the tolerance, when no step gains, as at a kink, or after the iterations.
   *
   * @return the last point if it is on the surface; beta has the sign of the tangent plane's
   */
  public static Optional<DesignPoint> search(
      Function<double[][], double[]> function, double[] start, int iterations, double tolerance) {
    ImprovedHlrf rule =
        new ImprovedHlrf(point -> function.apply(new double[][] {point})[0], LONGEST_FREE_STEP);
    Linearization here = linearise(function, start);
    for (int i = 0; i < iterations && Vectors.norm(here.hlrfStep()) >= tolerance; i++) {
      double[] next = rule.next(here);
      if (rule.stuck) {
        break;
      }
      here = linearise(function, next);
    }
    double allowed = 10 * Math.max(tolerance, 1e-3);
    // A search stalls beside a kink, where a ray from the origin still meets the surface.
    for (int i = 0; i < RADIAL_STEPS && offset(here) >= allowed; i++) {
      double[] crossing = here.crossingAlong(here.point());
      if (!(here.distanceTo(crossing) < 1)) {
        break;
      }
      here = linearise(function, crossing);
    }
    double beta = Math.copySign(here.radius(), here.beta());
    return offset(here) < allowed && Double.isFinite(here.slope())
        ? Optional.of(new DesignPoint(here.point(), beta, here.normal(), here.slope()))
        : Optional.empty();
  }

  private static double offset(Linearization here) {
    return Math.abs(here.value()) / here.slope();
  }

  private static Linearization linearise(Function<double[][], double[]> function, double[] point) {
    int n = point.length;
    double[][] stencil = new double[n + 1][];
    Arrays.setAll(stencil, i -> point.clone());
    for (int i = 0; i < n; i++) {
      stencil[i][i] += DIFFERENCE;
    }
    double[] values = function.apply(stencil);
    double[] gradient = Vectors.of(n, i -> (values[i] - values[n]) / DIFFERENCE);
    return new Linearization(point, values[n], gradient, 0, DIFFERENCE);
  }

  @Override
  public double[] next(Linearization here) {
    double[] d = here.hlrfStep();
    MeritFunction merit = MeritFunction.around(here);
    double start = merit.of(here.point(), here.value());
    double slope = merit.slope(here.point(), here.value(), d);
    double allowance = merit.penalty() * here.slope() * here.noise();
    double lambda = Math.min(1, longestStep / Vectors.norm(d));
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, lambda /= 2) {
      double[] trial = Vectors.plus(here.point(), lambda, d);
      double reached = merit.of(trial, limitState.applyAsDouble(trial));
      if (reached <= start + SUFFICIENT_DECREASE * lambda * slope + allowance) {
        stuck = false;
        return trial;
      }
    }
    stuck = true;
    return here.point();
  }

  @Override
  public boolean suspectsNoise() {
    return stuck;
  }
}
