package dev.limen.solver;

import dev.limen.deck.RenderedDeck;
import dev.limen.diagnostic.Diagnostic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Completes a rendered deck from the files of jobs that have run before it. */
public interface DeckFinisher {
  /**
   * A deck at one point, before it is completed.
   *
   * @param main the name of its main file
   * @param folders for each file that the study takes results from, the kept files of its job
   */
  record Draft(RenderedDeck deck, String main, Map<String, ?> values, Map<Path, Path> folders) {}

  /** Completes the deck of any point; on any thread. */
  interface Finish {
    RenderedDeck of(Draft draft, Consumer<Diagnostic> warn) throws IOException;
  }

  /**
   * The draft at the means settles what would else be chance in each run.
   *
   * @throws dev.limen.io.BadInputException if the jobs' files do not hold what is needed
   */
  Finish startingFrom(Draft means) throws IOException;
}
