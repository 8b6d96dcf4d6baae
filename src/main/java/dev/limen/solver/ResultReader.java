package dev.limen.solver;

import java.io.IOException;

/** Reads one family of result files, once the solver is known to have finished. */
public interface ResultReader {
  /**
   * Finds the outputs of its own family, and leaves the others.
   *
   * @throws ResultException if a file cannot be read
   * @throws UnmatchedOutputException if an output does not choose one number
   */
  void read(OutputCollector run) throws IOException;

  /** Whether an earlier release may have read a wrong value for this output. */
  default boolean wasMisread(Output output) {
    return false;
  }
}
