package dev.limen.deck;

import dev.limen.io.BadInputException;
import freemarker.core.InvalidReferenceException;
import freemarker.template.Template;
import freemarker.template.TemplateException;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One file with placeholders. Safe across threads. */
final class DeckTemplate {
  private final DeckText source;
  private final DeckStyle style;
  private final Template template;
  private final Map<String, SourceLine> names;
  private final Map<String, Set<String>> numbers;
  private final Map<String, Set<String>> members;

  /**
   * @throws BadInputException with every faulty placeholder
   */
  DeckTemplate(DeckText source, DeckStyle style) throws IOException {
    this.source = source;
    this.style = style;
    TemplateTranslator translator = new TemplateTranslator(source, style.placeholders());
    this.template = translator.template(FreeMarkerSettings.of(style));
    this.names = translator.names();
    this.numbers = translator.numbers();
    this.members = translator.members();
  }

  Map<String, Set<String>> numbers() {
    return numbers;
  }

  Map<String, Set<String>> members() {
    return members;
  }

  Map<String, SourceLine> names() {
    return names;
  }

  String render(Map<String, ?> values) {
    names.forEach((name, place) -> requireWritable(name, values.get(name), place.line()));
    RenderedText text = new RenderedText(style, values.values());
    try {
      template.process(values, text);
    } catch (TemplateException failure) {
      int line = source.place(Objects.requireNonNullElse(failure.getLineNumber(), 0)).line();
      throw refusal(line, explain(failure));
    } catch (IOException | StackOverflowError endless) {
      throw refusal(0, "the template grows past 64 MB or never ends. Check its loops.");
    }
    return text.join(source.file());
  }

  private void requireWritable(String name, @Nullable Object value, int line) {
    if (value instanceof Double number && !Double.isFinite(number)) {
      String cause = "'" + name + "' is " + value + ", which is not a finite number.";
      throw refusal(line, cause + " Check its formula.");
    }
    if (value instanceof String text && (RenderedText.hasMark(text) || !source.canEncode(text))) {
      String cause = "'" + name + "' has a character that the file cannot hold.";
      throw refusal(line, cause + " Save the file as UTF-8.");
    }
  }

  private BadInputException refusal(int line, String message) {
    return new BadInputException(source.file(), line, message);
  }

  private static String explain(TemplateException failure) {
    if (failure instanceof InvalidReferenceException) {
      return "'%s' has no value. Add it to the study's variables, constants or define."
          .formatted(failure.getBlamedExpressionString());
    }
    return "the placeholder cannot be filled (%s). Check its formula."
        .formatted(TemplateTranslator.firstLine(failure.getMessageWithoutStackTop()));
  }
}
