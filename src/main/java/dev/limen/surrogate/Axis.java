package dev.limen.surrogate;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The coordinate in which a process sees one input: zero at the median, in units of the scatter. An
 * input that keeps its sign is raised to a power first (Box and Cox, 1964), zero meaning the
 * logarithm.
 */
public final class Axis {
  // An input takes a power if it keeps its sign this many deviations out. The power holds as far
  // out as runs go, or to a share of the median; below that it goes on as a straight line.
  private static final double SIGN_RANGE = 3;
  private static final double POWER_RANGE = 7;
  private static final double LEAST_FLOOR = 1e-4;
  private static final double FLOOR_BEFORE_ZERO = 0.1;
  // Two values of a discrete input start as far apart as the two tails of a variable.
  private static final double INDICATED = 2 * Kernel.TYPICAL_COORDINATE;
  // The ends of a constant's range lie about as far out as the runs of a variable do.
  private static final double END_OF_A_RANGE = 2;
  // These keep a coordinate finite, and shape no ordinary fit.
  private static final double LARGEST_COORDINATE = 1e6;
  private static final double SMALL_EXPONENT = 1e-5;

  // An input may have a cusp at zero if that lies within so many deviations of its median.
  private static final double CUSP_RANGE = 2;
  // The median and the scatter of the size of a standard normal variable.
  private static final double FOLDED_MEDIAN = 0.67;
  private static final double FOLDED_SCATTER = 0.6;

  private static final int OWN_POSITION = -1;

  /** Of the inputs. Several axes may read one. */
  private final int column;

  /** The value that an indicator shows; NaN for any other axis. */
  private final double indicated;

  private final double median;
  private final double scatter;
  private final boolean keepsSign;

  /** Below this share of the median the power goes on as a straight line, through zero. */
  private final double floor;

  /** Whether it reads the input without its sign. */
  private final boolean isFolded;

  /** For an input that is this function of a standard normal variable. */
  public Axis(DoubleUnaryOperator quantile) {
    this(OWN_POSITION, quantile);
  }

  /** The same, for the input in a given column. */
  public Axis(int column, DoubleUnaryOperator quantile) {
    this(column, Double.NaN, quantile);
  }

  /** Shows whether an input has one of its few values. No value is nearer to it than another. */
  public static Axis indicator(int column, double value) {
    return new Axis(column, value, u -> u / INDICATED);
  }

  /** For a constant that is varied over a range. */
  public static Axis ofRange(int column, double low, double high) {
    DoubleUnaryOperator share = u -> (1 + u / END_OF_A_RANGE) / 2;
    return new Axis(
        column,
        u ->
            low > 0
                ? low * Math.pow(high / low, share.applyAsDouble(u))
                : low + (high - low) * share.applyAsDouble(u));
  }

  private Axis(int column, double indicated, DoubleUnaryOperator quantile) {
    this.column = column;
    this.indicated = indicated;
    median = quantile.applyAsDouble(0);
    double width = quantile.applyAsDouble(1) - quantile.applyAsDouble(-1);
    scatter = Math.max(width / 2, Double.MIN_NORMAL);
    double towardsZero = -Math.signum(median);
    keepsSign = quantile.applyAsDouble(SIGN_RANGE * towardsZero) * median > 0;
    double smallest = quantile.applyAsDouble(POWER_RANGE * towardsZero) / median;
    floor = smallest > 0 ? Math.max(smallest, LEAST_FLOOR) : FLOOR_BEFORE_ZERO;
    isFolded = false;
  }

  private Axis(Axis other, double factor) {
    column = other.column;
    indicated = other.indicated;
    median = other.median;
    scatter = other.scatter / factor;
    keepsSign = other.keepsSign;
    floor = other.floor;
    isFolded = other.isFolded;
  }

  private Axis(Axis signed) {
    column = signed.column;
    indicated = signed.indicated;
    median = Math.hypot(signed.median, FOLDED_MEDIAN * signed.scatter);
    scatter = FOLDED_SCATTER * signed.scatter;
    keepsSign = true;
    floor = LEAST_FLOOR;
    isFolded = true;
  }

  /** Whether the input often has either sign, as an imperfection does. */
  boolean crossesZero() {
    return Double.isNaN(indicated) && Math.abs(median) < CUSP_RANGE * scatter;
  }

  /** The axis of the input's size. With its power, a cusp at zero becomes smooth (Koiter, 1945). */
  Axis folded() {
    return new Axis(this);
  }

  boolean isFolded() {
    return isFolded;
  }

  /** The same axis, with coordinates that are this many times as large. */
  Axis stretched(double factor) {
    // A value without an effect on the mean may still change the shape.
    return new Axis(this, Double.isNaN(indicated) ? factor : Math.max(1, factor));
  }

  /** One row of coordinates for each axis, from one row of physical values for each point. */
  static double[][] coordinates(List<Axis> axes, double[] powers, double[][] inputs) {
    double[][] rows = new double[axes.size()][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = axes.get(i).coordinates(inputs, i, powers[i]);
    }
    return rows;
  }

  /** Where some inputs lie on it, without any power. The position is its own among the axes. */
  public double coordinate(double[] inputs, int position) {
    return coordinates(new double[][] {inputs}, position, 1)[0];
  }

  boolean takesPower() {
    return keepsSign;
  }

  double[] coordinates(double[][] inputs, int position, double power) {
    double[] row = new double[inputs.length];
    boolean plain = !keepsSign || power == 1;
    for (int j = 0; j < row.length; j++) {
      double input = inputs[j][column == OWN_POSITION ? position : column];
      double x =
          isFolded ? Math.abs(input) : Double.isNaN(indicated) ? input : input == indicated ? 1 : 0;
      double offset = plain ? x - median : median * boxCox(x / median, power);
      row[j] = Math.copySign(Math.min(LARGEST_COORDINATE, Math.abs(offset) / scatter), offset);
    }
    return row;
  }

  private double boxCox(double ratio, double power) {
    if (ratio < floor) {
      return boxCox(floor, power) + Math.pow(floor, power - 1) * (ratio - floor);
    }
    double log = Math.log(ratio);
    double exponent = power * log;
    // Math.expm1 is several times slower than this.
    return Math.abs(exponent) < SMALL_EXPONENT
        ? log * (1 + exponent / 2)
        : (Math.exp(exponent) - 1) / power;
  }
}
