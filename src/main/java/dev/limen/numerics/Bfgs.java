package dev.limen.numerics;

import org.jspecify.annotations.Nullable;

/**
 * A quasi-Newton minimiser that keeps its curvature from one call to the next, so that a few steps
 * follow a minimum that has moved a little.
 */
public final class Bfgs {
  private static final double LONGEST_STEP = 1.5;
  private static final double NEGLIGIBLE_GAIN = 0.01;
  private static final double FIRST_CURVATURE = 0.3;
  private static final int HALVINGS = 6;

  public record Point(double[] position, double value, double[] gradient) {}

  public interface Objective {
    Point at(double[] position);
  }

  private @Nullable InverseHessian inverseHessian;

  /** Returns the best point found in about the given number of evaluations. */
  public Point minimise(Objective objective, double[] start, int evaluations) {
    if (inverseHessian == null || inverseHessian.dimension() != start.length) {
      inverseHessian = new InverseHessian(start.length, FIRST_CURVATURE);
    }
    InverseHessian estimate = inverseHessian;
    Point best = objective.at(start);
    int left = evaluations;
    while (left > 0) {
      double[] step = Vectors.times(-1, estimate.times(best.gradient));
      if (!(-Vectors.dot(step, best.gradient) > NEGLIGIBLE_GAIN)) {
        break;
      }
      double length = Math.min(1, LONGEST_STEP / Vectors.largestEntry(step));
      Point next = objective.at(Vectors.plus(best.position, length, step));
      left--;
      for (int i = 0; i < HALVINGS && !(next.value < best.value); i++, left--) {
        length /= 4;
        next = objective.at(Vectors.plus(best.position, length, step));
      }
      if (!(next.value < best.value)) {
        inverseHessian = null;
        break;
      }
      learn(estimate, best, next);
      best = next;
    }
    return best;
  }

  private static void learn(InverseHessian estimate, Point from, Point to) {
    double[] step = Vectors.plus(to.position, -1, from.position);
    double[] change = Vectors.plus(to.gradient, -1, from.gradient);
    if (Vectors.dot(step, change) > 1e-3 * Vectors.norm(step) * Vectors.norm(change)) {
      estimate.update(step, change);
    }
  }
}
