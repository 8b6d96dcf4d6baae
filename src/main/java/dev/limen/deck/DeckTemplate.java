package dev.limen.deck;

import dev.limen.io.BadInputException;
import dev.limen.io.InputProblem;
import freemarker.core.InvalidReferenceException;
import freemarker.core.ParseException;
import freemarker.template.Configuration;
import freemarker.template.Template;
import freemarker.template.TemplateException;
import java.io.IOException;
import java.io.Writer;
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
  private final Script script;
  private final Template template;
  private final Fields fields;
  private final Map<String, Deck.Place> names = new LinkedHashMap<>();

  /**
   * @throws BadInputException with every faulty placeholder
   */
  DeckTemplate(Script script, DeckStyle style, Configuration settings) throws IOException {
    this.script = script;
    this.fields = new Fields(script.file(), style);
    Translation translation = new Translation(script, style.placeholders());
    this.template = parse(script, translation, settings);
    translation
        .names()
        .forEach((name, line) -> names.put(name, new Deck.Place(script.file(), line)));
  }

  Map<String, Deck.Place> names() {
    return names;
  }

  byte[] render(Map<String, ?> values) {
    names.forEach((name, place) -> requireFinite(name, values.get(name), place));
    Writer text = new BoundedText();
    try {
      template.process(values, text);
    } catch (TemplateException failure) {
      int line = script.sourceLine(Objects.requireNonNullElse(failure.getLineNumber(), 0));
      throw new BadInputException(script.file(), line, explain(failure));
    } catch (IOException | StackOverflowError endless) {
      throw new BadInputException(
          script.file(), 0, "the template grows past 64 MB or never ends. Check its loops.");
    }
    return script.encode(fields.join(text.toString()));
  }

  private static void requireFinite(String name, @Nullable Object value, Deck.Place place) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      throw new BadInputException(
          place.file(),
          place.line(),
          "'%s' is %s, which is not a finite number. Check its formula.".formatted(name, value));
    }
  }

  private static Template parse(Script script, Translation translation, Configuration settings)
      throws IOException {
    List<InputProblem> problems = new ArrayList<>(translation.problems());
    Optional<InputProblem> first = Optional.empty();
    try {
      if (problems.isEmpty()) {
        return new Template(null, translation.source(), settings);
      }
    } catch (ParseException failure) {
      first = Optional.of(problem(script, script.sourceLine(failure.getLineNumber()), failure));
    } catch (StackOverflowError deep) {
      throw new BadInputException(script.file(), 0, "the template nests too deep. Simplify it.");
    }
    // FreeMarker stops at its first complaint, so each placeholder is tried alone as well.
    for (Map.Entry<String, Integer> placeholder : translation.placeholders().entrySet()) {
      try {
        var unused = new Template(null, placeholder.getKey(), settings);
      } catch (ParseException failure) {
        problems.add(problem(script, placeholder.getValue(), failure));
      }
    }
    first
        .filter(found -> problems.stream().noneMatch(other -> other.line() == found.line()))
        .ifPresent(problems::add);
    problems.sort(Comparator.comparingInt(InputProblem::line));
    throw new BadInputException(problems);
  }

  private static InputProblem problem(Script script, int line, ParseException failure) {
    return new InputProblem(
        script.file(),
        line,
        "a placeholder or directive is malformed ("
            + gist(failure.getEditorMessage().replaceFirst("(?s),? but was expecting.*", ""))
            + "). Correct it, or put text that is the solver's between <#noparse> and"
            + " </#noparse>.");
  }

  private static String explain(TemplateException failure) {
    if (failure instanceof InvalidReferenceException) {
      return "'"
          + failure.getBlamedExpressionString()
          + "' has no value. Add it to the study's variables, constants or define.";
    }
    return "the placeholder cannot be filled ("
        + gist(failure.getMessageWithoutStackTop())
        + "). Check its formula.";
  }

  private static String gist(String message) {
    return message.strip().lines().findFirst().orElse("").replaceFirst("[.:]\\s*$", "");
  }

  private static final class BoundedText extends Writer {
    private static final int MOST_CHARACTERS = 64 << 20;

    private final StringBuilder text = new StringBuilder();

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
      if (text.length() + length > MOST_CHARACTERS) {
        throw new IOException("too long");
      }
      text.append(characters, offset, length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    @Override
    public String toString() {
      return text.toString();
    }
  }
}
