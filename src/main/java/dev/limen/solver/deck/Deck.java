package dev.limen.solver.deck;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A solver's input with its uncertain numbers left open. Safe across threads. */
public interface Deck {
  /** The main file's name in a run's folder. */
  String mainFile();

  /** Every name that the templates read, with where it first stands. */
  Map<String, Place> names();

  /** Every file that the deck was loaded from, templates too. */
  List<SourceFile> sources();

  /**
   * Fills in the placeholders.
   *
   * @throws dev.limen.solver.BadInputException if a placeholder cannot be filled
   */
  RenderedDeck render(Map<String, Double> values);

  /** A line of a template. */
  record Place(Path file, int line) {}
}
