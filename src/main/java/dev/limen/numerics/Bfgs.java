package dev.limen.numerics;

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

  private double[][] inverseHessian = new double[0][];

  /** Returns the best point found in about the given number of evaluations. */
  public Point minimise(Objective objective, double[] start, int evaluations) {
    if (inverseHessian.length != start.length) {
      forget(start.length);
    }
    Point best = objective.at(start);
    int left = evaluations;
    while (left > 0) {
      double[] step =
          Vectors.times(-1, Vectors.combine(best.gradient, inverseHessian, start.length));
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
        forget(start.length);
        break;
      }
      learn(best, next);
      best = next;
    }
    return best;
  }

  private void forget(int size) {
    inverseHessian = new double[size][size];
    for (int i = 0; i < size; i++) {
      inverseHessian[i][i] = FIRST_CURVATURE;
    }
  }

  private void learn(Point from, Point to) {
    double[] step = Vectors.plus(to.position, -1, from.position);
    double[] change = Vectors.plus(to.gradient, -1, from.gradient);
    double curvature = Vectors.dot(step, change);
    if (!(curvature > 1e-3 * Vectors.norm(step) * Vectors.norm(change))) {
      return;
    }
    double[] image = Vectors.combine(change, inverseHessian, step.length);
    double stretch = 1 + Vectors.dot(change, image) / curvature;
    for (int i = 0; i < step.length; i++) {
      Vectors.add(inverseHessian[i], (stretch * step[i] - image[i]) / curvature, step);
      Vectors.add(inverseHessian[i], -step[i] / curvature, image);
    }
  }
}
