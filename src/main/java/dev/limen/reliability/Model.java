package dev.limen.reliability;

import java.util.List;

/**
 * A limit state split into costly outputs and a free expression of them. A formula is one black box
 * over all variables, with an output for each named limit state.
 */
public interface Model {
  /** What computes the outputs. */
  enum Kind {
    FORMULA,
    SOLVER
  }

  Kind kind();

  /** The indices, ascending, of the variables on which the outputs depend. */
  int[] inputs();

  int outputCount();

  /**
   * Earlier runs of this model, oldest first, which cost nothing and are the same in every replay.
   * They may lie far out, or outside the support of today's distributions.
   */
  List<Observation> storedRuns();

  /** Runs one batch of points in standard normal space. Every point counts as an evaluation. */
  List<Observation> run(double[][] points);

  /** The limit state from all physical values and the outputs; free, and safe across threads. */
  double limitState(double[] physical, double[] outputs);
}
