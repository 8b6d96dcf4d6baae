package dev.limen.reliability.active.estimate;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.active.learn.InputSpace;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * How sure the surrogate is of the side of one point. It chooses the points that are worth joint
 * draws, and the next runs.
 *
 * @param deviations how many standard deviations the surrogate must be off for the point to change
 *     sides; positive on the safe side
 * @param loadings the unit vector of the errors that raises the margin most
 */
public record Margin(double deviations, double[] loadings) {
  // A margin beyond this many deviations counts as certain.
  static final double CERTAIN_MARGIN = 8;
  // Nearer shifts are tried first, and a few bisections leave a bracket in which the limit state is
  // as good as linear.
  private static final double[] BRACKETS = {-1, 1, -3, 3, -CERTAIN_MARGIN, CERTAIN_MARGIN};
  private static final int BISECTIONS = 3;
  // Errors that must act together are each tried at this size.
  private static final double JOINT_SHIFT = 3;

  /**
   * Each error in turn is moved until the sign changes; unlike a gradient, this sees the branch of
   * a minimum that is not active yet but may be. If none does it alone, as in a parallel system,
   * they are moved together.
   *
   * @param limitState at the point, as a function of so many independent errors
   */
  public static Margin of(ToDoubleFunction<double[]> limitState, int errors) {
    double[] moved = new double[errors];
    double value = limitState.applyAsDouble(moved);
    double side = value > 0 ? 1 : -1;
    double[] loadings = new double[errors];
    for (int k = 0; k < errors; k++) {
      int error = k;
      loadings[k] =
          -side
              / crossing(
                  shift -> {
                    moved[error] = shift;
                    return limitState.applyAsDouble(moved);
                  },
                  value);
      moved[k] = 0;
    }
    if (errors > 1 && Vectors.norm(loadings) == 0) {
      double[] adverse = adverse(limitState, errors, side);
      double there = limitState.applyAsDouble(adverse);
      if (there > 0 != value > 0) {
        double share =
            bisect(t -> limitState.applyAsDouble(Vectors.times(t, adverse)), value, 1, there);
        loadings = Vectors.times(-side / (share * Vectors.dot(adverse, adverse)), adverse);
      }
    }
    double steepness = Vectors.norm(loadings);
    return steepness == 0
        ? new Margin(side * CERTAIN_MARGIN, loadings)
        : new Margin(side / steepness, Vectors.divided(loadings, steepness));
  }

  /** Errors towards the other side. One may show its effect only after a later one has moved. */
  private static double[] adverse(ToDoubleFunction<double[]> limitState, int errors, double side) {
    double[] best = new double[errors];
    double least = side * limitState.applyAsDouble(best);
    for (int step = 0; step < 2 * errors && least > 0; step++) {
      int k = step % errors;
      for (int sign = -1; sign <= 1 && best[k] == 0; sign += 2) {
        best[k] = sign * JOINT_SHIFT;
        double value = side * limitState.applyAsDouble(best);
        best[k] = value < least ? best[k] : 0;
        least = Math.min(least, value);
      }
    }
    return best;
  }

  /** The nearest shift, in standard deviations, that changes the sign. */
  private static double crossing(DoubleUnaryOperator valueAt, double value) {
    for (double shift : BRACKETS) {
      double there = valueAt.applyAsDouble(shift);
      if (there > 0 != value > 0) {
        return bisect(valueAt, value, shift, there);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double bisect(
      DoubleUnaryOperator valueAt, double value, double end, double there) {
    double near = 0;
    double far = end;
    double nearValue = value;
    double farValue = there;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (near + far) / 2;
      double middleValue = valueAt.applyAsDouble(middle);
      if (middleValue > 0 == value > 0) {
        near = middle;
        nearValue = middleValue;
      } else {
        far = middle;
        farValue = middleValue;
      }
    }
    double share = nearValue / (nearValue - farValue);
    return near + (far - near) * (share > InputSpace.ROUNDING ? share : InputSpace.ROUNDING);
  }
}
