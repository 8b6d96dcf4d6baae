package dev.limen.expression;

/** A table whose columns a formula may name, as in {@code steel.ky}. */
public interface FormulaTable {
  /**
   * A number for each row. Each call for one heading gives the same array.
   *
   * @throws IllegalArgumentException with the cure, if there is no such column
   */
  double[] column(String heading);
}
