package dev.limen.solver.table;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.PlaceNames;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** What a solver's adapter knows of its tables beyond what the files say. */
public interface TableCheck {
  /** Knows nothing. */
  TableCheck NONE = new TableCheck() {};

  /** Whether the deck asks for this file in binary. */
  default boolean isBinary(String file) {
    return false;
  }

  /** The check of one file, which may look through its rows before they are read. */
  default FileCheck of(String file, Preview preview) throws IOException {
    return new FileCheck() {};
  }

  /** Whether an earlier release may have read a wrong value for this output. */
  default boolean wasMisread(TableOutput output) {
    return false;
  }

  /** Whether the deck is seen to put the time in the first column of this file. */
  default boolean hasTime(String file) {
    return false;
  }

  /** Whether the rows of this file may be extremes, and not steps. */
  default boolean mayBeEnvelope(String file) {
    return false;
  }

  /** Names for the cells of a table of this width, if the deck tells what they hold. */
  default Optional<PlaceNames> names(TableOutput output, int width, List<Double> firstColumn) {
    return Optional.empty();
  }

  /** One more pass through a file. */
  interface Preview {
    void read(Consumer<@Nullable OutputValue[]> rows) throws IOException;
  }

  /** What is known of one file of one run. */
  interface FileCheck {
    /** How often the deck sets the time between two rows. */
    default long restarts() {
      return 0;
    }

    /** The same, for an output that is the extreme of that time over all rows; else zero. */
    default long preloadsIn(TableOutput output) {
      return 0;
    }

    /**
     * The rows from which an output chooses, counted from 1.
     *
     * @throws dev.limen.solver.UnmatchedOutputException if the file cannot hold what it asks for
     */
    default LongPredicate rowsFor(TableOutput output) {
      return row -> true;
    }

    /**
     * Warns of a value that was read, or refuses it.
     *
     * @param warn takes what follows the file's name in a warning
     * @throws dev.limen.solver.ResultException if the table is not what the deck asked for
     */
    default void review(
        TableOutput output, OutputValue value, TableShape shape, BiConsumer<Code, String> warn) {}
  }

  /**
   * A table as it was found.
   *
   * @param digits the most significant digits of any cell
   * @param ended whether its last row has a line end
   * @param peak the largest absolute value in the output's columns
   */
  record TableShape(int columns, int digits, boolean ended, double peak) {}
}
