package dev.limen.expression;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Straight lines between the rows of two columns, and NaN beyond them. The interpolator of
 * commons-math throws there, which is too slow for sampling, and takes no falling column.
 */
final class Interpolation {
  /** Of the range. Rounding must not push a value such as 3*0.1 off the last row. */
  private static final double ROUNDING = 1e-12;

  private final String column;
  private final double[] xs;
  private final double[] ys;

  /** Throws an {@link IllegalArgumentException} unless the first column rises or falls. */
  Interpolation(String column, double[] x, double[] y) {
    this.column = column;
    int last = x.length - 1;
    if (last < 1) {
      throw new IllegalArgumentException("interp needs two rows or more. Add rows to the table.");
    }
    boolean rises = x[1] > x[0];
    for (int i = 1; i <= last; i++) {
      if (x[i] == x[i - 1] || (x[i] > x[i - 1]) != rises) {
        throw new IllegalArgumentException(
            "%s must rise or fall from row to row, but %s follows %s. Sort the table by it, and give each value once."
                .formatted(column, text(x[i]), text(x[i - 1])));
      }
    }
    int[] rising = IntStream.rangeClosed(0, last).map(i -> rises ? i : last - i).toArray();
    xs = Arrays.stream(rising).mapToDouble(i -> x[i]).toArray();
    ys = Arrays.stream(rising).mapToDouble(i -> y[i]).toArray();
  }

  String column() {
    return column;
  }

  double at(double x) {
    int last = xs.length - 1;
    double inside = Math.max(xs[0], Math.min(xs[last], x));
    if (!(Math.abs(x - inside) <= ROUNDING * (xs[last] - xs[0]))) {
      return Double.NaN;
    }
    int found = Arrays.binarySearch(xs, inside);
    if (found >= 0) {
      return ys[found];
    }
    // The search takes -0 for less than 0.
    int i = Math.max(1, Math.min(last, -found - 1));
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (inside - xs[i - 1]) / (xs[i] - xs[i - 1]);
  }

  /** The cause and the cure, for a value outside; NaN if that is not known. */
  String explain(double x) {
    return ("interp has no value %1$s, since %2$s runs only from %3$s to %4$s. Add rows to that table."
            + " If its end values hold beyond it, write interp(min(max(x, %3$s), %4$s), ...).")
        .formatted(
            Double.isFinite(x) ? "at " + text(x, new MathContext(6)) : "outside its table",
            column,
            text(xs[0]),
            text(xs[xs.length - 1]));
  }

  private static String text(double value) {
    return text(value, MathContext.UNLIMITED);
  }

  private static String text(double value, MathContext digits) {
    return BigDecimal.valueOf(value).round(digits).stripTrailingZeros().toPlainString();
  }
}
