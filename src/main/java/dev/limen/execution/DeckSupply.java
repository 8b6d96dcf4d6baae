package dev.limen.execution;

import dev.limen.model.Evaluation;
import dev.limen.model.Inputs;
import java.io.IOException;
import java.util.List;

/** What must be done for a rendered deck before the solver can read it. Most decks need nothing. */
interface DeckSupply {
  DeckSupply NONE = new DeckSupply() {};

  /** What identifies the run of a point, beside its rendered deck and its solver. Runs nothing. */
  default List<String> identity(Inputs values) {
    return List.of();
  }

  /** Does that work for some runs. One for which it fails is given its evaluation. */
  default void supply(List<SolverRun> runs) throws IOException {}

  /** A run's evaluation, with what was found while its deck was completed. */
  default Evaluation annotate(Evaluation evaluation) {
    return evaluation;
  }

  default void close() {}
}
