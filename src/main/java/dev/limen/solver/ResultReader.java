package dev.limen.solver;

import dev.limen.model.Evaluation;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads one family of result files, once the solver is known to have finished. */
public interface ResultReader {
  /** The file in a run's folder that holds the solver's standard output. */
  String STANDARD_OUTPUT = "limen-stdout.txt";

  /** The file in a run's folder that holds the solver's standard error. */
  String STANDARD_ERROR = "limen-stderr.txt";

  /**
   * Finds the outputs of its own family, and leaves the others.
   *
   * @throws ResultException if a file cannot be read
   * @throws UnmatchedOutputException if an output does not choose one number
   */
  void read(OutputCollector run) throws IOException;

  /** Warns of what spoils a capacity, beyond what reading its curve finds. */
  default void review(Output capacity, OutputCollector run) throws IOException {}

  /** What all of these readers find in a run. */
  static Evaluation readAll(List<ResultReader> readers, OutputCollector run) throws IOException {
    for (ResultReader reader : readers) {
      reader.read(run);
    }
    return run.answer();
  }

  /** Whether an earlier release may have read a wrong value for this output. */
  default boolean wasMisread(Output output) {
    return false;
  }

  /** Better names than the output's own, from what the deck says of its file. */
  default Optional<PlaceNames> names(Output output, OutputCollector run) throws IOException {
    return Optional.empty();
  }

  /** Empty unless the output is read from a table with a row for each step. */
  default Optional<OutputHistory> history(Output output, OutputCollector run) throws IOException {
    return Optional.empty();
  }

  /** Empty unless the solver has a mesh that Limen reads. */
  default Optional<MeshView> view(Output output, OutputCollector run) throws IOException {
    return Optional.empty();
  }
}
