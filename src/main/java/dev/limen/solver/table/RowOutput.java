package dev.limen.solver.table;

import dev.limen.solver.Output;

/** An output that chooses among the rows of a table or the matches of a pattern. */
public interface RowOutput extends Output {
  Output withRows(RowSelection other);

  @Override
  default boolean isByRow() {
    return true;
  }
}
