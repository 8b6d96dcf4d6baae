package dev.limen.solver.series;

/**
 * The values that a solver writes together: for one increment, one mode or one row.
 *
 * @param time for a table that is not read by time, the row's number
 * @param tolerance how far the true time may lie from the printed one
 * @param step from 1; 0 where there are no steps, or it is not known
 */
public record Frame(double time, double tolerance, int step, Part part) {
  /** A complex response comes as two frames, the real one first. */
  public enum Part {
    WHOLE,
    REAL,
    IMAGINARY
  }

  public Frame(double time, double tolerance) {
    this(time, tolerance, 0, Part.WHOLE);
  }

  public boolean isAt(double other) {
    return Math.abs(time - other) <= tolerance;
  }
}
