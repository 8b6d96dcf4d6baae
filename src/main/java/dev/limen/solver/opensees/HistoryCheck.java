package dev.limen.solver.opensees;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.table.TableCheck;
import dev.limen.solver.table.TableOutput;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;

/** Sees that a file with a row for each step is read by {@code time} only if it holds the time. */
record HistoryCheck(FileWriters writers) implements TableCheck.FileCheck {
  @Override
  public LongPredicate rowsFor(TableOutput output) {
    if (output.time().isPresent() && writers.lacksTime()) {
      throw output.unmatched(
          "the recorder of "
              + output.file()
              + " has no -time, so its first column is not the time. Add -time to the recorder, which moves each column one to the right, or choose a row.");
    }
    return row -> true;
  }

  @Override
  public void review(
      TableOutput output,
      OutputValue value,
      TableCheck.TableShape shape,
      BiConsumer<Code, String> warn) {
    if (output.time().isPresent() && !writers.hasTime()) {
      warn.accept(
          Code.TIME_COLUMN_UNKNOWN,
          "is read by time, but its recorder is not seen to have -time, so its first column may not be the time. Write -time and the file's name in the recorder command itself.");
    }
  }
}
