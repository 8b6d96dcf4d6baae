package dev.limen.deck;

import org.jspecify.annotations.Nullable;

/**
 * How a solver wants its input written.
 *
 * @param jobFile the deck's fixed name in a run's folder; null keeps its own, less any .ftl
 * @param numberWidth the most characters that the solver reads of a number
 */
public record DeckStyle(
    @Nullable String jobFile, Placeholders placeholders, int numberWidth, Includes includes) {

  /** How a deck marks a value: <code>${E}</code> or {@code [=E]}. */
  public enum Placeholders {
    DOLLAR,
    SQUARE
  }

  /** The language by which a deck names other files that it reads. */
  public enum Includes {
    NONE,
    CALCULIX,
    TCL,
    PYTHON
  }
}
