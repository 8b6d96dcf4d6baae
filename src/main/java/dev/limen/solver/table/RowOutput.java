package dev.limen.solver.table;

import dev.limen.solver.Output;
import dev.limen.solver.OutputProgress;
import dev.limen.solver.ProgressReader;
import dev.limen.solver.Reduction;
import java.util.List;

/** An output that chooses among the rows of a table or the matches of a pattern. */
public interface RowOutput extends Output {
  Output withRows(RowSelection other);

  /** This output as the progress of a run, which has this value at its end. */
  default ProgressReader asProgress(double complete) {
    Output history = withRows(new RowSelection(RowSelection.ALL, Reduction.MAX));
    return new OutputProgress(
        this, history, complete, List.of(new TableResults(TableCheck.NONE), new PatternResults()));
  }
}
