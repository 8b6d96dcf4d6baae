package dev.limen.reliability.form;

import dev.limen.numerics.InverseHessian;
import dev.limen.numerics.Vectors;

/**
 * Sequential quadratic programming for min ½‖u‖² on the zero surface of a {@link LocalModel}:
 * Powell's damped BFGS update of the Lagrangian's Hessian, and a line search on the merit function.
 * It costs no evaluation of the limit state.
 */
final class QuasiNewton {
  private static final int MOST_ITERATIONS = 100;
  private static final int MOST_HALVINGS = 14;
  private static final double TOLERANCE = 1e-7;

  private final LocalModel model;
  private final InverseHessian inverseHessian;
  private LocalModel.LocalValue here;
  private MeritFunction merit = new MeritFunction(0);

  private QuasiNewton(LocalModel model, double[] start) {
    this.model = model;
    inverseHessian = new InverseHessian(start.length, 1);
    here = model.at(start);
  }

  /** The model's design point, or where the way to it leaves a ball around the start. */
  static double[] designPoint(LocalModel model, double[] start, double radius) {
    QuasiNewton search = new QuasiNewton(model, start);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] before = search.here.point();
      if (!search.advance()) {
        break;
      }
      if (Vectors.distance(search.here.point(), start) > radius) {
        double[] step = Vectors.minus(search.here.point(), before);
        return Vectors.plus(start, 1, exit(Vectors.minus(before, start), step, radius));
      }
    }
    return search.here.point();
  }

  private static double[] exit(double[] inside, double[] step, double radius) {
    double[] unit = Vectors.unit(step);
    double along = Vectors.dot(inside, unit);
    double room = Math.max(0, radius * radius - Vectors.dot(inside, inside));
    return Vectors.plus(inside, Math.sqrt(along * along + room) - along, unit);
  }

  private boolean advance() {
    double[] u = here.point();
    double[] gradient = here.gradient();
    double[] response = inverseHessian.times(gradient);
    double multiplier = (here.value() - Vectors.dot(response, u)) / Vectors.dot(response, gradient);
    double[] descent = Vectors.combine(-1, u, -multiplier, gradient);
    double[] step = inverseHessian.times(descent);
    if (!(Vectors.norm(step) > TOLERANCE && Vectors.norm(step) < Double.POSITIVE_INFINITY)) {
      return false;
    }
    merit = new MeritFunction(Math.max(2 * Math.abs(multiplier), merit.penalty() / 2));
    double start = merit.of(u, here.value());
    double slope = merit.slope(u, here.value(), step);
    double share = Math.min(1, 1 / Vectors.norm(step));
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
      LocalModel.LocalValue trial = model.at(Vectors.plus(u, share, step));
      if (merit.of(trial.point(), trial.value()) < start + 1e-4 * share * slope) {
        double[] s = Vectors.times(share, step);
        double[] change = Vectors.plus(s, multiplier, Vectors.minus(trial.gradient(), gradient));
        inverseHessian.dampedUpdate(s, change, Vectors.times(share, descent));
        here = trial;
        return true;
      }
    }
    return false;
  }
}
