package dev.limen.deck;

import org.jspecify.annotations.Nullable;

/**
 * How a solver wants its input written.
 *
 * @param jobFile the deck's fixed name in a run's folder; null keeps its own, less any .ftl
 * @param numberWidth the most characters that the solver reads of a number
 */
public record DeckStyle(
    @Nullable String jobFile, PlaceholderSyntax placeholders, int numberWidth, Language language) {
  /** Whether a line has a placeholder or a directive, and is no comment. */
  boolean isTemplateLine(String line) {
    return placeholders.occursIn(line) && !language.isComment(line);
  }
}
