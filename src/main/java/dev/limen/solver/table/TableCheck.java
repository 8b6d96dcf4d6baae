package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import java.util.function.Consumer;

/** What a solver's adapter knows of its tables beyond what the files say. */
public interface TableCheck {
  /** Knows nothing. */
  TableCheck NONE = new TableCheck() {};

  /** Whether the deck asks for this file in binary. */
  default boolean isBinary(String file) {
    return false;
  }

  /**
   * Warns of a value that was read, or refuses it.
   *
   * @param warn takes what follows the file's name in a warning
   * @throws dev.limen.solver.ResultException if the table is not what the deck asked for
   */
  default void review(
      TableOutput output, OutputValue value, TableShape shape, Consumer<String> warn) {}

  /**
   * A table as it was found.
   *
   * @param digits the most significant digits of any cell
   * @param ended whether its last row has a line end
   * @param peak the largest absolute value in the output's columns
   */
  record TableShape(int columns, int digits, boolean ended, double peak) {}
}
