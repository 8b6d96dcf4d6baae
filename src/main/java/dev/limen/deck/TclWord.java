package dev.limen.deck;

import java.util.List;

/**
 * A word of a Tcl command.
 *
 * @param start the offset in the script of its first character, within any braces or quotes
 * @param text as written, less the braces or quotes
 */
public record TclWord(int start, String text, boolean braced, List<Part> parts) {
  public int end() {
    return start + text.length();
  }

  /** A piece of a word, which Tcl substitutes as a whole. */
  public sealed interface Part {}

  /** Plain text. */
  public record Literal(String text) implements Part {}

  /**
   * A variable's value.
   *
   * @param name without a namespace; with its index if it is in an array
   */
  public record Variable(String name) implements Part {}

  /** A script in square brackets. */
  public record Nested(List<List<TclWord>> commands) implements Part {}
}
