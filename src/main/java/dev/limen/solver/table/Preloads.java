package dev.limen.solver.table;

/**
 * Finds where a column of load factors starts again, as after gravity. The factors before that are
 * of other loads, and must not pass for a capacity.
 */
final class Preloads {
  private static final double ROUNDING = 1e-5;

  private long left;
  private long rows;
  private double first;
  private double last;

  /** For a script that sets the factor back so many times. */
  Preloads(long count) {
    left = count;
  }

  /**
   * Takes each row's factor. A fall may also be one past a peak, unless it follows equal steps or a
   * 1.
   */
  boolean endBefore(double factor) {
    boolean isWhole =
        Math.abs(last - rows * first) <= ROUNDING * last || Math.abs(last - 1) <= ROUNDING;
    boolean ends = left > 0 && rows > 0 && isWhole && factor <= last;
    left -= ends ? 1 : 0;
    rows = ends ? 1 : rows + 1;
    first = rows == 1 ? factor : first;
    last = factor;
    return ends;
  }
}
