package dev.limen.deck.script;

import java.util.List;

/**
 * A word of a Tcl command, or an argument of a Python call.
 *
 * @param start the offset in the script of its first character, within any braces or quotes
 * @param text as written, less the braces or quotes
 * @param parts for Python, only those of what is printed and of a list
 */
public record ScriptWord(int start, String text, boolean braced, List<WordPart> parts) {

  /** A piece of a word, which Tcl substitutes as a whole. */
  public sealed interface WordPart {}

  /** Plain text. */
  public record LiteralPart(String text) implements WordPart {}

  /**
   * A variable's value.
   *
   * @param name without a namespace; with its index if it is in an array
   */
  public record VariablePart(String name) implements WordPart {}

  /** A script in square brackets. */
  public record NestedScript(List<List<ScriptWord>> commands) implements WordPart {}
}
