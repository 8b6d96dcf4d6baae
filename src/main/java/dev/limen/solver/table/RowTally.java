package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.Tally;

/** Reduces the values of the chosen rows as all rows stream past. */
final class RowTally {
  private final RowSelection chosen;
  private Tally tally;
  private long rows;

  RowTally(RowSelection chosen) {
    this.chosen = chosen;
    tally = new Tally(chosen.reduction());
  }

  /** Begins a row, and tells whether its values are wanted. */
  boolean nextRow() {
    rows++;
    if (chosen.number() == RowSelection.LAST) {
      tally = new Tally(chosen.reduction());
      return true;
    }
    return chosen.number() == RowSelection.ALL || chosen.number() == rows;
  }

  void add(OutputValue value) {
    tally.add(value);
  }

  long rows() {
    return rows;
  }

  Tally tally() {
    return tally;
  }
}
