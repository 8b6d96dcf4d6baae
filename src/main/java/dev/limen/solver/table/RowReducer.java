package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.FieldSink;
import dev.limen.solver.Reducer;

/** Reduces the values of the chosen rows as all rows stream past. */
final class RowReducer {
  private final RowSelection chosen;
  private final FieldSink field;
  private Reducer reducer;
  private long rows;

  RowReducer(RowSelection chosen, FieldSink field) {
    this.chosen = chosen;
    this.field = field;
    reducer = new Reducer(chosen.reduction());
  }

  /** Begins a row, and tells whether to {@link #add} its values. */
  boolean nextRow() {
    rows++;
    if (chosen.number() == RowSelection.LAST) {
      reducer = new Reducer(chosen.reduction());
      field.restart();
    } else if (chosen.number() != RowSelection.ALL && chosen.number() != rows) {
      return false;
    }
    field.beginFrame((double) rows);
    return true;
  }

  void add(int column, OutputValue value) {
    reducer.add(value);
    field.add(column, 0, value);
  }

  long rows() {
    return rows;
  }

  Reducer reducer() {
    return reducer;
  }
}
