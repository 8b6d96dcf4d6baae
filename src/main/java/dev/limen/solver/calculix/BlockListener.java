package dev.limen.solver.calculix;

import dev.limen.solver.OutputCollector;

/** Takes the blocks of a result file as they stream past. */
interface BlockListener {
  /** Begins a block, and tells whether its rows are wanted. */
  boolean begin(ResultBlock block);

  void row(ResultRow row);

  /** Notes a block of a kind that is not read. */
  default void skip(String kind) {}

  /** Gives what was found, once the file has ended. */
  default void report(String file, OutputCollector run) {}
}
