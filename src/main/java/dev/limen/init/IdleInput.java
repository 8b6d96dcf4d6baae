package dev.limen.init;

import dev.limen.deck.Card;
import dev.limen.deck.Span;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out of a template what CalculiX ignores and what asks for nothing. A study refuses a run
 * in which input was ignored, since most often that is a typing error; these cases cannot be.
 */
final class IdleInput {
  /** Parameters from Abaqus with the value that CalculiX always assumes. */
  private static final Map<String, Pattern> DEFAULTS =
      Map.of(
          "ORIENTATION", parameter("DEFINITION", "COORDINATES"),
          "SOLIDSECTION", parameter("OFFSET", "0(\\.0*)?"));

  private final Templates templates;
  private final Set<String> notes = new LinkedHashSet<>();
  private @Nullable Span emptyStep;

  IdleInput(Templates templates) {
    this.templates = templates;
  }

  void read(Card card, String line, Span start) {
    emptyStep = card.keyword().equals("STEP") ? start : null;
    Pattern idle = DEFAULTS.get(card.keyword());
    if (idle == null) {
      return;
    }
    Matcher found = idle.matcher(line);
    if (found.find()) {
      templates.replace(new Span(start.file(), start.line(), found.start(), found.end()), "");
      note(Card.fold(found.group()).substring(1));
    }
  }

  /** Returns a note on each thing left out. */
  List<String> finish() {
    if (emptyStep != null) {
      templates.replace(emptyStep, "** ");
      note("the *STEP that ends the deck");
    }
    return List.copyOf(notes);
  }

  private void note(String what) {
    notes.add("The template leaves out " + what + ", which has no effect in CalculiX.");
  }

  private static Pattern parameter(String name, String value) {
    return Pattern.compile(
        ",\\s*" + name + "\\s*=\\s*" + value + "(?=\\s*(,|$))", Pattern.CASE_INSENSITIVE);
  }
}
