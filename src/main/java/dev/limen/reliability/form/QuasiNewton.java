package dev.limen.reliability.form;

import dev.limen.numerics.InverseHessian;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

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
  private LocalModel.Value here;
  private MeritFunction merit = new MeritFunction(0);

  private QuasiNewton(LocalModel model, RealVector start) {
    this.model = model;
    inverseHessian = new InverseHessian(start.getDimension(), 1);
    here = model.at(start);
  }

  /** The model's design point, or where the way to it leaves a ball around the start. */
  static RealVector designPoint(LocalModel model, RealVector start, double radius) {
    QuasiNewton search = new QuasiNewton(model, start);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      RealVector before = search.here.point();
      if (!search.advance()) {
        break;
      }
      if (search.here.point().getDistance(start) > radius) {
        return start.add(
            exit(before.subtract(start), search.here.point().subtract(before), radius));
      }
    }
    return search.here.point();
  }

  private static RealVector exit(RealVector inside, RealVector step, double radius) {
    RealVector unit = step.unitVector();
    double along = inside.dotProduct(unit);
    double room = Math.max(0, radius * radius - inside.dotProduct(inside));
    return inside.combine(1, Math.sqrt(along * along + room) - along, unit);
  }

  private boolean advance() {
    RealVector u = here.point();
    RealVector gradient = here.gradient();
    RealVector response = new ArrayRealVector(inverseHessian.times(gradient.toArray()));
    double multiplier = (here.value() - response.dotProduct(u)) / response.dotProduct(gradient);
    RealVector descent = u.combine(-1, -multiplier, gradient);
    RealVector step = new ArrayRealVector(inverseHessian.times(descent.toArray()));
    if (!(step.getNorm() > TOLERANCE && step.getNorm() < Double.POSITIVE_INFINITY)) {
      return false;
    }
    merit = new MeritFunction(Math.max(2 * Math.abs(multiplier), merit.penalty() / 2));
    double start = merit.of(u, here.value());
    double slope = merit.slope(u, here.value(), step);
    double share = Math.min(1, 1 / step.getNorm());
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, share /= 2) {
      LocalModel.Value trial = model.at(u.combine(1, share, step));
      if (merit.of(trial.point(), trial.value()) < start + 1e-4 * share * slope) {
        RealVector s = step.mapMultiply(share);
        inverseHessian.dampedUpdate(
            s.toArray(),
            s.combine(1, multiplier, trial.gradient().subtract(gradient)).toArray(),
            descent.mapMultiply(share).toArray());
        here = trial;
        return true;
      }
    }
    return false;
  }
}
