package dev.limen.deck;

import java.io.IOException;

/** What Limen must know of a deck's language. The defaults suit one of which it knows nothing. */
public interface Language {
  Language UNKNOWN = new Language() {};

  /** Adds every file that the main one reads, however indirectly. */
  default void follow(Script main, DeckFiles files) throws IOException {}

  default boolean isComment(String line) {
    return false;
  }

  /** Whether a line names no file and means the same when moved into an included file. */
  default boolean isMovable(String line) {
    return false;
  }

  /** The line that reads a file of movable lines in their place. */
  default String include(String name) {
    throw new IllegalStateException("no line is movable");
  }
}
