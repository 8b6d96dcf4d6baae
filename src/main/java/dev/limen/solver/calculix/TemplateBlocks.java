package dev.limen.solver.calculix;

import dev.limen.deck.DeckFiles;
import dev.limen.deck.DeckText;
import dev.limen.deck.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the directives of a template do to a card: whether a run has it, and with what names. */
final class TemplateBlocks {
  private static final Pattern TAG =
      Pattern.compile("(?s)<#--.*?-->|<(/?)#(?:if|list|switch|macro)\\b");
  private static final Pattern ASSIGNMENT = Pattern.compile("<#(?:assign|global)\\s[^>]*");
  private static final Pattern TARGET = Pattern.compile("(\\w+)\\s*[-+*/]?=(?!=)");
  private static final Comparator<Span> ORDER =
      Comparator.comparingInt(Span::line).thenComparingInt(Span::start);

  private final ModelCards cards;
  private final List<DirectiveBlock> blocks = new ArrayList<>();
  private final List<String> assignments = new ArrayList<>();

  /** A choice or a loop that lies in no other. Its opening is such as {@code <#if}. */
  record DirectiveBlock(String opening, Span start, Span end) {}

  TemplateBlocks(DeckFiles files, ModelCards cards) {
    this.cards = cards;
    for (DeckText text : files.texts()) {
      List<MatchResult> tags = outermostTags(text.text());
      List<Span> spans = tags.stream().map(tag -> text.span(tag.start(), tag.end())).toList();
      for (int i = 0; i + 1 < tags.size(); i += 2) {
        blocks.add(new DirectiveBlock(tags.get(i).group(), spans.get(i), spans.get(i + 1)));
      }
      ASSIGNMENT.matcher(text.text()).results().forEach(found -> assignments.add(found.group()));
    }
  }

  /** Those that open and close, by turns. */
  private static List<MatchResult> outermostTags(String text) {
    List<MatchResult> tags = new ArrayList<>();
    int depth = 0;
    for (MatchResult tag : TAG.matcher(text).results().toList()) {
      if (tag.group(1) != null && (tag.group(1).isEmpty() ? depth++ == 0 : --depth == 0)) {
        tags.add(tag);
      }
    }
    return tags;
  }

  /** The block around a card, or around a card that includes its file. */
  Optional<DirectiveBlock> around(Span card) {
    return cards
        .includeOf(card.file())
        .flatMap(this::around)
        .or(() -> blocks.stream().filter(block -> encloses(block, card)).findFirst());
  }

  private static boolean encloses(DirectiveBlock block, Span card) {
    return block.start().file().equals(card.file())
        && ORDER.compare(block.start(), card) < 0
        && ORDER.compare(card, block.end()) < 0;
  }

  /** Lines without a block at their end that they only open: it belongs to the next card. */
  static String closed(String lines) {
    List<MatchResult> tags = outermostTags(lines);
    return tags.size() % 2 == 0 ? lines : lines.substring(0, tags.get(tags.size() - 1).start());
  }

  /** A name in the placeholders of some lines that the template assigns elsewhere. */
  Optional<String> assignedOutside(String lines) {
    return assignments.stream()
        .filter(assignment -> !lines.contains(assignment))
        .flatMap(assignment -> TARGET.matcher(assignment).results())
        .map(target -> target.group(1))
        .filter(
            name ->
                Pattern.compile("(\\$\\{|\\[=)[^}\\]]*\\b" + name + "\\b").matcher(lines).find())
        .findFirst();
  }
}
