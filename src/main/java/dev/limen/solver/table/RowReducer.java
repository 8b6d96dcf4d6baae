package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.FieldSink;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import org.jspecify.annotations.Nullable;

/** Reduces the values of the chosen rows as all rows stream past. */
final class RowReducer {
  private final RowSelection chosen;
  private final FieldSink field;
  private Reducer reducer;
  private @Nullable Reducer ofRow;
  private long rows;

  RowReducer(RowSelection chosen, FieldSink field) {
    this.chosen = chosen;
    this.field = field;
    reducer = new Reducer(chosen.reduction());
  }

  /** Begins a row, and tells whether to {@link #add} its values. */
  boolean nextRow() {
    endRow();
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
    if (chosen.across() == Reduction.NONE) {
      reducer.add(value);
      field.add(column, 0, value);
    } else {
      ofRow = ofRow == null ? new Reducer(chosen.across()) : ofRow;
      ofRow.add(value);
    }
  }

  private void endRow() {
    if (ofRow != null) {
      reducer.add(ofRow.result());
      field.add(0, 0, ofRow.result());
      ofRow = null;
    }
  }

  long rows() {
    return rows;
  }

  Reducer reducer() {
    endRow();
    return reducer;
  }
}
