package dev.limen.solver;

import dev.limen.model.Evaluation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;

/** Judges a run from its folder alone, and reads its outputs. Safe across threads. */
public interface RunReader {
  /** The file in a run's folder that holds the solver's standard output. */
  String STANDARD_OUTPUT = "limen-stdout.txt";

  /** The file in a run's folder that holds the solver's standard error. */
  String STANDARD_ERROR = "limen-stderr.txt";

  /**
   * Reads a run whose process ended by itself.
   *
   * @param folder holds what the solver wrote; the deck may be gone
   * @return with the outputs by {@link Output#key}, finite or not
   * @throws UnmatchedOutputException if an output does not choose one number
   */
  Evaluation read(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException;

  /** The same, and gives each output's values to its sink. */
  default Evaluation read(
      Path folder,
      int exitCode,
      Collection<? extends Output> outputs,
      Function<Output, FieldSink> sinks)
      throws IOException {
    return read(folder, exitCode, outputs);
  }

  /** A reading, new or stored, as the study sees it: less the complaints that it accepts. */
  default Evaluation review(Evaluation read) {
    return read;
  }

  /** Whether a run without an answer ended as usual all the same, and wrote every output. */
  default boolean mayHaveRecovered(Path folder, int exitCode, Collection<? extends Output> outputs)
      throws IOException {
    return false;
  }

  /**
   * The line by which a script withdraws the non-convergence before it; empty if the solver has
   * none.
   */
  default String recoveredMark() {
    return "";
  }

  /** Whether an earlier release may have read a wrong value for this output. */
  default boolean wasMisread(Output output) {
    return false;
  }

  default Optional<ProgressReader> progress() {
    return Optional.empty();
  }

  /**
   * Text that is equal, in every release, for readers that judge a run by the same message
   * patterns.
   */
  default String rules() {
    return "";
  }
}
