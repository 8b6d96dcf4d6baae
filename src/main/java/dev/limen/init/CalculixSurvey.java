package dev.limen.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.limen.deck.Card;
import dev.limen.deck.FileSearch;
import dev.limen.deck.Lines;
import dev.limen.deck.PlaceholderSyntax;
import dev.limen.deck.Span;
import dev.limen.io.BadInputException;
import dev.limen.io.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams through a CalculiX deck and the files that it includes, as CalculiX does. */
final class CalculixSurvey {
  /** Nearly all of a large deck, and never of interest. */
  private static final Set<String> MESH = Set.of("NODE", "ELEMENT", "NSET", "ELSET", "SURFACE");

  private final FileSearch search;
  private final Templates templates;
  private final IdleInput idle;
  private final Variables variables = new Variables();
  private final CalculixNumbers numbers = new CalculixNumbers(variables);
  private final CalculixPrints prints = new CalculixPrints();
  private final Deque<Path> including = new ArrayDeque<>();
  private @Nullable Card card;
  private int dataLines;

  private CalculixSurvey(Path deck) {
    search = new FileSearch(List.of(FileSearch.folderOf(deck)));
    templates = new Templates(deck, PlaceholderSyntax.DOLLAR, Card::isComment);
    idle = new IdleInput(templates);
  }

  static Survey of(Path deck) throws IOException {
    CalculixSurvey survey = new CalculixSurvey(deck);
    survey.read(deck);
    List<String> notes = new ArrayList<>(survey.idle.finish());
    notes.addAll(survey.prints.ensureResult(deck, survey.templates));
    return new Survey(
        "calculix", survey.templates, survey.variables, survey.prints.results(), notes);
  }

  private void read(Path file) throws IOException {
    including.push(file.toRealPath());
    try (Lines lines = new Lines(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Optional<Card> next = Card.of(line);
        if (next.isPresent()) {
          begin(next.get(), line, new Span(file, lines.number(), 0, 0));
        } else if (card != null && !line.isBlank() && !Card.isComment(line)) {
          DataLine data = new DataLine(file, lines.number(), dataLines++, line);
          numbers.read(card, data);
          prints.read(card, data);
        }
      }
    }
    including.pop();
  }

  private void begin(Card next, String line, Span start) throws IOException {
    if (next.keyword().equals("INCLUDE")) {
      include(next, line, start);
      return;
    }
    card = MESH.contains(next.keyword()) ? null : next;
    dataLines = 0;
    idle.read(next, line, start);
    numbers.begin(next);
    prints.begin(next, start, line.endsWith("\r\n") ? "\r\n" : "\n");
  }

  private void include(Card include, String line, Span start) throws IOException {
    String name = TextFiles.decode(include.fileName("INPUT").orElse("").getBytes(ISO_8859_1));
    Optional<Path> found =
        search.findExactly(name).or(() -> search.findExactly(name.replace(" ", "")));
    if (found.isEmpty() || including.contains(found.get().toRealPath())) {
      throw new BadInputException(
          start.file(),
          start.line(),
          found.isEmpty()
              ? "the included file '"
                  + name
                  + "' does not exist. Correct the name; it counts from the deck's folder."
              : "'" + name + "' includes itself through this line. Remove the cycle.");
    }
    Path file = found.get().normalize();
    int end = line.stripTrailing().length();
    templates.include(file, new Span(start.file(), start.line(), line.indexOf('=') + 1, end));
    read(file);
  }
}
