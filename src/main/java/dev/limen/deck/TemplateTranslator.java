package dev.limen.deck;

import dev.limen.io.InputProblem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a deck's text into FreeMarker's language, line for line. What only looks like FreeMarker is
 * quoted, what a deck may not do is refused, and each placeholder is marked for {@link
 * RenderedText}.
 */
final class TemplateTranslator {
  private static final Pattern CANDIDATE =
      Pattern.compile("\\$\\{|\\[=|\\[#ftl|<#--|(</?)(?:#([A-Za-z]*)|@)");
  private static final Set<String> REFUSED = Set.of("include", "import", "setting", "ftl");

  private final DeckText source;
  private final String text;
  private final PlaceholderSyntax syntax;
  private final boolean hasMacros;
  private final StringBuilder output = new StringBuilder();
  private final FreeVariables names = new FreeVariables();
  private final Map<String, Integer> placeholders = new LinkedHashMap<>();
  private final List<InputProblem> problems = new ArrayList<>();

  TemplateTranslator(DeckText source, PlaceholderSyntax syntax) {
    this.source = source;
    this.text = source.text();
    this.syntax = syntax;
    this.hasMacros = text.contains("<#macro");
    Matcher mark = CANDIDATE.matcher(text);
    int done = 0;
    while (mark.find(done)) {
      output.append(text, done, mark.start());
      done = translate(mark);
    }
    output.append(text, done, text.length());
    if (text.substring(text.lastIndexOf('\n') + 1).isBlank()) {
      // FreeMarker would drop the blanks that end a file.
      output.append(syntax.placeholder("''"));
    }
  }

  String output() {
    return output.toString();
  }

  Map<String, Integer> names() {
    return names.lines();
  }

  /** Each distinct placeholder as translated, with its first line. */
  Map<String, Integer> placeholders() {
    return placeholders;
  }

  List<InputProblem> problems() {
    return problems;
  }

  /** Returns the offset at which the solver's own text goes on. */
  private int translate(Matcher mark) {
    String found = mark.group();
    if (syntax.isPlaceholderAt(text, mark.start())) {
      return placeholder(mark.end());
    }
    if (isDirective(mark)) {
      if (found.equals("<#--") || found.equals("<#noparse")) {
        return verbatim(mark, found.equals("<#--") ? "-->" : "</#noparse>");
      }
      return directive(mark);
    }
    boolean otherStyle = !found.equals(syntax.opening) && found.matches("\\$\\{|\\[=");
    output.append(otherStyle ? found : syntax.quote(found));
    return mark.end();
  }

  private boolean isDirective(Matcher mark) {
    int start = mark.start();
    return syntax.isDirectiveAt(text, start)
        && (hasMacros || !mark.group().endsWith("@"))
        && syntax.hasDirectives(text.substring(text.lastIndexOf('\n', start) + 1, lineEnd(start)));
  }

  private int placeholder(int start) {
    int line = source.lineAt(start);
    TemplateTag tag = read(start, lineEnd(start), syntax.closing).orElse(null);
    if (tag == null) {
      return start;
    }
    String translated = syntax.placeholder(tag.translated());
    if (tag.violation(syntax.opening).isEmpty()) {
      placeholders.putIfAbsent(translated, line);
    }
    names.placeholder(tag.words(), line);
    output.append(RenderedText.mark(translated, line));
    return tag.end();
  }

  private int directive(Matcher mark) {
    String name = mark.group(2) == null ? "" : mark.group(2);
    if (REFUSED.contains(name)) {
      String advice =
          "Remove it; to read another file, use the solver's own way, which Limen follows.";
      refuse(mark.start(), "<#%s> is not allowed in a deck. %s".formatted(name, advice));
      return mark.end();
    }
    TemplateTag tag = read(mark.end(), text.length(), ">").orElse(null);
    if (tag == null) {
      return mark.end();
    }
    if (mark.group(1).equals("</")) {
      names.close(name);
    } else {
      names.open(name, tag.words(), source.lineAt(mark.start()));
    }
    output.append(mark.group()).append(tag.translated()).append('>');
    return tag.end();
  }

  private int verbatim(Matcher mark, String closing) {
    int at = text.indexOf(closing, mark.end());
    if (at < 0) {
      refuse(mark.start(), mark.group() + " is never closed. Add " + closing + ".");
      return mark.end();
    }
    output.append(text, mark.start(), at).append(closing);
    return at + closing.length();
  }

  private Optional<TemplateTag> read(int start, int limit, String closing) {
    Optional<TemplateTag> tag = TemplateTag.read(text, start, limit, closing);
    if (tag.isEmpty()) {
      refuse(start, "a placeholder or directive is not closed. Add the missing " + closing + ".");
    }
    tag.flatMap(found -> found.violation(syntax.opening)).ifPresent(why -> refuse(start, why));
    return tag;
  }

  private int lineEnd(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end + 1;
  }

  private void refuse(int offset, String message) {
    problems.add(source.placeAt(offset).problem(message));
  }
}
