package dev.limen.probability;

import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The method of Nelder and Mead (1965), which copes with the ends of a distribution. */
final class Simplex {
  static final double FIRST_STEP = 0.2;
  private static final int MOST_ITERATIONS = 5000;
  private static final int MOST_RESTARTS = 12;
  private static final double TOLERANCE = 1e-9;
  private static final double NO_GAIN = 1e-6;

  private Simplex() {}

  record Peak(double[] point, double value, boolean converged) {}

  /** A simplex can collapse before the peak, so it starts anew until that gains nothing. */
  static Peak maximise(MultivariateFunction function, double[] start) {
    PointValuePair best = once(function, start);
    for (int restart = 0; restart < MOST_RESTARTS; restart++) {
      PointValuePair next = once(function, best.getPoint());
      if (next.getValue() - best.getValue() < NO_GAIN) {
        return new Peak(next.getPoint(), next.getValue(), true);
      }
      best = next;
    }
    return new Peak(best.getPoint(), best.getValue(), false);
  }

  /** A value that is not finite counts as the lowest double. */
  static PointValuePair once(MultivariateFunction function, double[] start) {
    return new SimplexOptimizer(new SimpleValueChecker(0, TOLERANCE, MOST_ITERATIONS))
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(
                point -> {
                  double value = function.value(point);
                  return Double.isFinite(value) ? value : -Double.MAX_VALUE;
                }),
            GoalType.MAXIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(start.length, FIRST_STEP));
  }
}
