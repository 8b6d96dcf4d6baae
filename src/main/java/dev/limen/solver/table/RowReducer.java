package dev.limen.solver.table;

import dev.limen.solver.Reducer;

/** Reduces the values of the chosen rows as all rows stream past. */
final class RowReducer {
  private final RowSelection chosen;
  private Reducer reducer;
  private long rows;

  RowReducer(RowSelection chosen) {
    this.chosen = chosen;
    reducer = new Reducer(chosen.reduction());
  }

  /** Begins a row, and tells whether to add its values to the {@link #reducer}. */
  boolean nextRow() {
    rows++;
    if (chosen.number() == RowSelection.LAST) {
      reducer = new Reducer(chosen.reduction());
      return true;
    }
    return chosen.number() == RowSelection.ALL || chosen.number() == rows;
  }

  long rows() {
    return rows;
  }

  Reducer reducer() {
    return reducer;
  }
}
