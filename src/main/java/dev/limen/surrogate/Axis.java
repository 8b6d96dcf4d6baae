package dev.limen.surrogate;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The coordinate in which a process sees one input: zero at the median, in units of the scatter. An
 * input that keeps its sign is raised to a power first (Box and Cox), zero meaning the logarithm.
 */
public final class Axis {
  private static final double FARTHEST = 1e6;

  private final double median;
  private final double scatter;
  private final boolean keepsSign;

  /** Below this share of the median the power goes on as a straight line, through zero. */
  private final double floor;

  /** For an input that is this function of a standard normal variable. */
  public Axis(DoubleUnaryOperator quantile) {
    median = quantile.applyAsDouble(0);
    double width = quantile.applyAsDouble(1) - quantile.applyAsDouble(-1);
    scatter = Math.max(width / 2, Double.MIN_NORMAL);
    double towardsZero = -Math.signum(median);
    keepsSign = quantile.applyAsDouble(3 * towardsZero) * median > 0;
    double smallest = quantile.applyAsDouble(7 * towardsZero) / median;
    floor = smallest > 0 ? Math.max(smallest, 1e-4) : 0.1;
  }

  /** One row of coordinates for each axis, from one row of physical values for each point. */
  static double[][] coordinates(List<Axis> axes, double[] powers, double[][] inputs) {
    double[][] rows = new double[axes.size()][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = axes.get(i).coordinates(inputs, i, powers[i]);
    }
    return rows;
  }

  boolean takesPower() {
    return keepsSign;
  }

  double[] coordinates(double[][] inputs, int column, double power) {
    double[] row = new double[inputs.length];
    boolean plain = !keepsSign || power == 1;
    for (int j = 0; j < row.length; j++) {
      double x = inputs[j][column];
      double offset = plain ? x - median : median * boxCox(x / median, power);
      row[j] = Math.max(-FARTHEST, Math.min(FARTHEST, offset / scatter));
    }
    return row;
  }

  private double boxCox(double ratio, double power) {
    if (ratio < floor) {
      return boxCox(floor, power) + Math.pow(floor, power - 1) * (ratio - floor);
    }
    double log = Math.log(ratio);
    double exponent = power * log;
    return Math.abs(exponent) < 1e-4
        ? log * (1 + exponent / 2 + exponent * exponent / 6)
        : (Math.exp(exponent) - 1) / power;
  }
}
