package dev.limen.deck;

import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import freemarker.core.InvalidReferenceException;
import freemarker.core.ParseException;
import freemarker.template.Configuration;
import freemarker.template.Template;
import freemarker.template.TemplateException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One file with placeholders. Safe across threads. */
final class DeckTemplate {
  private final DeckText source;
  private final DeckStyle style;
  private final Template template;
  private final Map<String, Deck.Place> names = new LinkedHashMap<>();

  /**
   * @throws BadInputException with every faulty placeholder
   */
  DeckTemplate(DeckText source, DeckStyle style) throws IOException {
    this.source = source;
    this.style = style;
    TemplateTranslator translator = new TemplateTranslator(source, style.placeholders());
    this.template = parse(translator, FreeMarkerSettings.of(style));
    translator
        .names()
        .forEach((name, line) -> names.put(name, new Deck.Place(source.file(), line)));
  }

  Map<String, Deck.Place> names() {
    return names;
  }

  String render(Map<String, ?> values) {
    names.forEach((name, place) -> requireWritable(name, values.get(name), place.line()));
    RenderedText text = new RenderedText(style, values.values());
    try {
      template.process(values, text);
    } catch (TemplateException failure) {
      int line = source.sourceLine(Objects.requireNonNullElse(failure.getLineNumber(), 0));
      throw refusal(line, explain(failure));
    } catch (IOException | StackOverflowError endless) {
      throw refusal(0, "the template grows past 64 MB or never ends. Check its loops.");
    }
    return text.join(source.file());
  }

  private void requireWritable(String name, @Nullable Object value, int line) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      throw refusal(
          line,
          "'%s' is %s, which is not a finite number. Check its formula.".formatted(name, value));
    }
    if (value instanceof String text
        && (text.contains(RenderedText.MARK) || !source.canEncode(text))) {
      throw refusal(
          line,
          "'%s' has a character that the file cannot hold. Save the file as UTF-8."
              .formatted(name));
    }
  }

  private Template parse(TemplateTranslator translator, Configuration settings) throws IOException {
    List<InputProblem> problems = new ArrayList<>(translator.problems());
    Optional<InputProblem> first = Optional.empty();
    try {
      if (problems.isEmpty()) {
        return new Template(null, translator.output(), settings);
      }
    } catch (ParseException failure) {
      first = Optional.of(problem(source.sourceLine(failure.getLineNumber()), failure));
    } catch (StackOverflowError deep) {
      throw refusal(0, "the template nests too deep. Simplify it.");
    }
    // FreeMarker stops at its first error, so each placeholder is tried alone as well.
    for (Map.Entry<String, Integer> placeholder : translator.placeholders().entrySet()) {
      try {
        var unused = new Template(null, placeholder.getKey(), settings);
      } catch (ParseException failure) {
        problems.add(problem(placeholder.getValue(), failure));
      }
    }
    first
        .filter(found -> problems.stream().noneMatch(other -> other.line() == found.line()))
        .ifPresent(problems::add);
    problems.sort(Comparator.comparingInt(InputProblem::line));
    throw new BadInputException(problems);
  }

  private BadInputException refusal(int line, String message) {
    return new BadInputException(source.file(), line, message);
  }

  private InputProblem problem(int line, ParseException failure) {
    String cause = failure.getEditorMessage().replaceFirst("(?s),? but was expecting.*", "");
    return new InputProblem(
        source.file(),
        line,
        "a placeholder or directive is malformed (%s). Correct it,".formatted(firstLine(cause))
            + " or put text that is the solver's between <#noparse> and </#noparse>.");
  }

  private static String explain(TemplateException failure) {
    if (failure instanceof InvalidReferenceException) {
      return "'%s' has no value. Add it to the study's variables, constants or define."
          .formatted(failure.getBlamedExpressionString());
    }
    return "the placeholder cannot be filled (%s). Check its formula."
        .formatted(firstLine(failure.getMessageWithoutStackTop()));
  }

  private static String firstLine(String message) {
    return message.strip().lines().findFirst().orElse("").replaceFirst("[.:]\\s*$", "");
  }
}
