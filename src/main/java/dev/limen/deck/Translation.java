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
 * A script turned into FreeMarker's language, line for line. What only looks like FreeMarker is
 * quoted, what a deck may not do is refused, and each placeholder is marked for {@link Fields}.
 */
final class Translation {
  private static final Pattern CANDIDATE =
      Pattern.compile("\\$\\{|\\[=|\\[#ftl|<#--|(</?)(?:#([A-Za-z]*)|@)");
  private static final Set<String> REFUSED = Set.of("include", "import", "setting", "ftl");

  private final Script script;
  private final String text;
  private final PlaceholderSyntax markup;
  private final boolean hasMacros;
  private final StringBuilder source = new StringBuilder();
  private final FreeNames names = new FreeNames();
  private final Map<String, Integer> placeholders = new LinkedHashMap<>();
  private final List<InputProblem> problems = new ArrayList<>();

  Translation(Script script, PlaceholderSyntax markup) {
    this.script = script;
    this.text = script.text();
    this.markup = markup;
    this.hasMacros = text.contains("<#macro");
    Matcher mark = CANDIDATE.matcher(text);
    int done = 0;
    while (mark.find(done)) {
      source.append(text, done, mark.start());
      done = translate(mark);
    }
    source.append(text, done, text.length());
    if (text.substring(text.lastIndexOf('\n') + 1).isBlank()) {
      // FreeMarker would drop the blanks that end a file.
      source.append(markup.placeholder("''"));
    }
  }

  String source() {
    return source.toString();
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
    if (markup.isPlaceholderAt(text, mark.start())) {
      return placeholder(mark.end());
    }
    if (isDirective(mark)) {
      if (found.equals("<#--") || found.equals("<#noparse")) {
        return verbatim(mark, found.equals("<#--") ? "-->" : "</#noparse>");
      }
      return directive(mark);
    }
    boolean otherStyle = !found.equals(markup.opening()) && found.matches("\\$\\{|\\[=");
    source.append(otherStyle ? found : markup.quote(found));
    return mark.end();
  }

  private boolean isDirective(Matcher mark) {
    int start = mark.start();
    return markup.isDirectiveAt(text, start)
        && (hasMacros || !mark.group().endsWith("@"))
        && markup.hasDirectives(text.substring(text.lastIndexOf('\n', start) + 1, lineEnd(start)));
  }

  private int placeholder(int start) {
    int line = script.lineAt(start);
    Optional<Tag> tag = read(start, lineEnd(start), markup.closing());
    if (tag.isEmpty()) {
      return start;
    }
    String translated = markup.placeholder(tag.get().translated());
    if (tag.get().objection(markup.opening()).isEmpty()) {
      placeholders.putIfAbsent(translated, line);
    }
    names.placeholder(tag.get().words(), line);
    source.append(Fields.mark(translated, line));
    return tag.get().end();
  }

  private int directive(Matcher mark) {
    String name = mark.group(2) == null ? "" : mark.group(2);
    if (REFUSED.contains(name)) {
      refuse(
          mark.start(),
          "<#"
              + name
              + "> is not allowed in a deck. Remove it; to read another file, use the solver's"
              + " own way, which Limen follows.");
      return mark.end();
    }
    Optional<Tag> tag = read(mark.end(), text.length(), ">");
    if (tag.isEmpty()) {
      return mark.end();
    }
    if (mark.group(1).equals("</")) {
      names.close(name);
    } else {
      names.open(name, tag.get().words(), script.lineAt(mark.start()));
    }
    source.append(mark.group()).append(tag.get().translated()).append('>');
    return tag.get().end();
  }

  private int verbatim(Matcher mark, String closing) {
    int at = text.indexOf(closing, mark.end());
    if (at < 0) {
      refuse(mark.start(), mark.group() + " is never closed. Add " + closing + ".");
      return mark.end();
    }
    source.append(text, mark.start(), at).append(closing);
    return at + closing.length();
  }

  private Optional<Tag> read(int start, int limit, String closing) {
    Optional<Tag> tag = Tag.read(text, start, limit, closing);
    if (tag.isEmpty()) {
      refuse(start, "a placeholder or directive is not closed. Add the missing " + closing + ".");
    }
    tag.flatMap(found -> found.objection(markup.opening())).ifPresent(why -> refuse(start, why));
    return tag;
  }

  private int lineEnd(int offset) {
    int end = text.indexOf('\n', offset);
    return end < 0 ? text.length() : end + 1;
  }

  private void refuse(int offset, String message) {
    problems.add(new InputProblem(script.file(), script.lineAt(offset), message));
  }
}
