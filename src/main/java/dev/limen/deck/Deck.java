package dev.limen.deck;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A solver's input with its uncertain numbers left open. Safe across threads. */
public interface Deck {
  /** Reads a deck and every file that it includes. */
  static Deck load(Path deck, Path studyFolder, List<String> filePatterns, DeckStyle style) {
    return Decks.load(deck, studyFolder, filePatterns, style);
  }

  /** The main file's name in a run's folder. */
  String mainFile();

  /** The main file's name without its extension. */
  default String jobName() {
    return mainFile().replaceFirst("\\.[^./]*$", "");
  }

  /** Every name that the templates read, with where it first stands. */
  Map<String, Place> names();

  /** Every file that the deck was loaded from, templates too. */
  List<SourceFile> sources();

  /**
   * Fills in the placeholders, from numbers and texts.
   *
   * @throws dev.limen.io.BadInputException if a placeholder cannot be filled
   */
  RenderedDeck render(Map<String, ?> values);

  /** A line of a template. */
  record Place(Path file, int line) {}
}
