package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.OutputCollector;

/** What a solver's adapter knows of its tables beyond what the files say. */
public interface TableAdvisor {
  /** Knows nothing. */
  TableAdvisor NONE = new TableAdvisor() {};

  /** Whether the deck asks for this file in binary. */
  default boolean isBinary(String file) {
    return false;
  }

  /**
   * Warns of a value that was read, or refuses it.
   *
   * @throws dev.limen.solver.ResultException if the table is not what the deck asked for
   */
  default void review(
      TableOutput output, OutputValue value, Shape shape, OutputCollector findings) {}

  /**
   * A table as it was found.
   *
   * @param digits the most significant digits of any cell
   * @param ended whether its last row has a line end
   * @param peak the largest absolute value in the output's columns
   */
  record Shape(int columns, int digits, boolean ended, double peak) {}
}
