package dev.limen.deck;

import static java.util.function.Predicate.isEqual;

import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import freemarker.core.ParseException;
import freemarker.template.Configuration;
import freemarker.template.Template;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns a deck's text into a FreeMarker template, line for line. What only looks like FreeMarker is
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
  private final Map<String, SourceLine> placeholders = new LinkedHashMap<>();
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

  Map<String, Set<String>> numbers() {
    return names.numbers();
  }

  Map<String, Set<String>> members() {
    return names.members();
  }

  Map<String, SourceLine> names() {
    return names.places();
  }

  /**
   * @throws BadInputException with every faulty placeholder
   */
  Template template(Configuration settings) throws IOException {
    InputProblem first = null;
    try {
      if (problems.isEmpty()) {
        return new Template(null, output.toString(), settings);
      }
    } catch (ParseException failure) {
      first = source.place(failure.getLineNumber()).problem(explain(failure));
    } catch (StackOverflowError deep) {
      throw new BadInputException(source.file(), 0, "the template nests too deep. Simplify it.");
    }
    // FreeMarker stops at its first error, so each distinct placeholder is tried alone as well.
    for (Map.Entry<String, SourceLine> placeholder : placeholders.entrySet()) {
      try {
        var unused = new Template(null, placeholder.getKey(), settings);
      } catch (ParseException failure) {
        problems.add(placeholder.getValue().problem(explain(failure)));
      }
    }
    if (first != null
        && problems.stream().map(InputProblem::line).noneMatch(isEqual(first.line()))) {
      problems.add(first);
    }
    problems.sort(Comparator.comparingInt(InputProblem::line));
    throw new BadInputException(problems);
  }

  private static String explain(ParseException failure) {
    String cause = failure.getEditorMessage().replaceFirst("(?s),? but was expecting.*", "");
    return "a placeholder or directive is malformed (%s). Correct it,".formatted(firstLine(cause))
        + " or put text that is the solver's between <#noparse> and </#noparse>.";
  }

  /** The gist of a message from FreeMarker. */
  static String firstLine(String message) {
    return message.strip().lines().findFirst().orElse("").replaceFirst("[.:]\\s*$", "");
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
    SourceLine place = source.placeAt(start);
    TemplateTag tag = read(start, lineEnd(start), syntax.closing);
    if (tag == null) {
      return start;
    }
    String translated = syntax.placeholder(tag.translated());
    if (tag.violation(syntax.opening) == null) {
      placeholders.putIfAbsent(translated, place);
    }
    names.placeholder(tag.words(), place);
    output.append(RenderedText.mark(translated, place.line()));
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
    TemplateTag tag = read(mark.end(), text.length(), ">");
    if (tag == null) {
      return mark.end();
    }
    if (mark.group(1).equals("</")) {
      names.close(name);
    } else {
      names.open(name, tag.words(), source.placeAt(mark.start()));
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

  private @Nullable TemplateTag read(int start, int limit, String closing) {
    TemplateTag tag = TemplateTag.read(text, start, limit, closing);
    String unclosed = "a placeholder or directive is not closed. Add the missing " + closing + ".";
    String fault = tag == null ? unclosed : tag.violation(syntax.opening);
    if (fault != null) {
      refuse(start, fault);
    }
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
