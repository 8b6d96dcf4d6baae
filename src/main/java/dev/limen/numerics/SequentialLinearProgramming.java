package dev.limen.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * Minimises a function under constraints within a box, by linear programs in a trust region, with
 * an exact penalty and a second-order correction (Fletcher, 1987, section 14.4). Where the
 * constraints cannot hold, it ends where they are missed least.
 */
public final class SequentialLinearProgramming {
  private static final int MOST_STEPS = 150;
  private static final double LEAST_RADIUS = 1e-7;
  private static final double DIFFERENCE = 1e-5;

  private final UnaryOperator<double[]> functions;
  private final double[] penalties;
  private final double[] lower;
  private final double[] upper;

  /**
   * For a problem whose slopes are about 1.
   *
   * @param functions the objective, then the constraints, which must be at or above zero
   * @param penalties on each constraint's shortfall; above its multiplier
   */
  public SequentialLinearProgramming(
      UnaryOperator<double[]> functions, double[] penalties, double[] lower, double[] upper) {
    this.functions = functions;
    this.penalties = penalties.clone();
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  public double[] minimise(double[] start) {
    double[] point = start;
    double[] values = functions.apply(point);
    double[][] slopes = slopes(functions, point, upper);
    double radius = Vectors.largestEntry(Vectors.minus(upper, lower));
    for (int step = 0; step < MOST_STEPS && radius > LEAST_RADIUS; step++) {
      double[] trial = step(point, values, slopes, radius);
      double[] move = Vectors.minus(trial, point);
      if (Vectors.largestEntry(move) < LEAST_RADIUS) {
        break;
      }
      double[] reached = functions.apply(trial);
      if (!(merit(reached) < merit(values)) && Double.isFinite(merit(reached))) {
        trial = step(point, Vectors.minus(reached, change(slopes, move)), slopes, radius);
        reached = functions.apply(trial);
      }
      if (merit(reached) < merit(values)) {
        radius *=
            merit(values) - merit(reached)
                    > (merit(values) - merit(Vectors.plus(values, 1, change(slopes, move)))) / 2
                ? 2
                : 0.5;
        point = trial;
        values = reached;
        slopes = slopes(functions, point, upper);
      } else {
        radius = Vectors.largestEntry(move) / 4;
      }
    }
    return point;
  }

  /**
   * One row for each function, by differences that stay below the upper bounds. A slope that has no
   * value is zero.
   */
  public static double[][] slopes(
      UnaryOperator<double[]> functions, double[] point, double[] upper) {
    double[] here = functions.apply(point);
    double[][] slopes = new double[here.length][point.length];
    for (int i = 0; i < point.length; i++) {
      double step = point[i] + DIFFERENCE > upper[i] ? -DIFFERENCE : DIFFERENCE;
      double[] there = functions.apply(Vectors.plus(point, step, Vectors.axis(point.length, i)));
      for (int f = 0; f < here.length; f++) {
        slopes[f][i] = Double.isFinite(there[f] - here[f]) ? (there[f] - here[f]) / step : 0;
      }
    }
    return slopes;
  }

  private static double[] change(double[][] slopes, double[] move) {
    return Vectors.of(slopes.length, f -> Vectors.dot(slopes[f], move));
  }

  private double merit(double[] values) {
    return values[0]
        + Vectors.dot(penalties, Vectors.of(penalties.length, c -> Math.max(0, -values[c + 1])));
  }

  /** The unknowns are each coordinate's share of its room, and each constraint's shortfall. */
  private double[] step(double[] point, double[] values, double[][] slopes, double radius) {
    int n = point.length;
    int size = n + penalties.length;
    double[] corner = Vectors.of(n, i -> Math.max(lower[i], point[i] - radius));
    double[] room = Vectors.of(n, i -> Math.min(upper[i], point[i] + radius) - corner[i]);
    double unit = Vectors.largestEntry(room);
    List<LinearConstraint> rows = new ArrayList<>();
    IntStream.range(0, n)
        .forEach(i -> rows.add(new LinearConstraint(Vectors.axis(size, i), Relationship.LEQ, 1)));
    for (int c = 0; c < penalties.length; c++) {
      double[] own = slopes[c + 1];
      double[] row =
          Vectors.plus(
              Vectors.of(size, i -> i < n ? own[i] * room[i] / unit : 0),
              1,
              Vectors.axis(size, n + c));
      double reach = Arrays.stream(row).map(Math::abs).sum();
      rows.add(
          new LinearConstraint(
              row,
              Relationship.GEQ,
              Math.max(
                  -reach,
                  Math.min(
                      reach,
                      -(values[c + 1] + Vectors.dot(own, Vectors.minus(corner, point))) / unit))));
    }
    double[] shares =
        new SimplexSolver()
            .optimize(
                new LinearObjectiveFunction(
                    Vectors.of(size, i -> i < n ? slopes[0][i] * room[i] / unit : penalties[i - n]),
                    0),
                new LinearConstraintSet(rows),
                new NonNegativeConstraint(true),
                PivotSelectionRule.BLAND)
            .getPoint();
    return Vectors.of(n, i -> corner[i] + room[i] * Math.max(0, Math.min(1, shares[i])));
  }
}
