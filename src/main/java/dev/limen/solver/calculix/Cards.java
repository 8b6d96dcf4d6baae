package dev.limen.solver.calculix;

import dev.limen.deck.Card;
import dev.limen.deck.Deck;
import dev.limen.deck.SourceFile;
import dev.limen.solver.LineReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Streams the cards of a deck's templates in the order that CalculiX reads them. */
final class Cards {
  private static final int DEEPEST_INCLUDE = 10;

  private final Deck deck;
  private final Visitor visitor;
  private boolean wanted;

  /** Takes cards and their data. */
  interface Visitor {
    /** Begins a card, and tells whether its data lines are wanted. */
    boolean begin(Card card, Deck.Place place);

    /** Takes a line's fields, in capitals and without blanks. */
    void data(String[] fields);
  }

  private Cards(Deck deck, Visitor visitor) {
    this.deck = deck;
    this.visitor = visitor;
  }

  static void read(Deck deck, Visitor visitor) throws IOException {
    SourceFile main =
        deck.sources().stream()
            .filter(file -> file.name().equals(deck.mainFile()))
            .findFirst()
            .orElseThrow();
    new Cards(deck, visitor).read(main.path(), 0);
  }

  private void read(Path file, int depth) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        Optional<Card> card = Card.of(line);
        Optional<Path> included =
            card.filter(found -> found.keyword().equals("INCLUDE")).flatMap(this::included);
        if (included.isPresent() && depth < DEEPEST_INCLUDE) {
          read(included.get(), depth + 1);
        } else if (card.isPresent()) {
          wanted = visitor.begin(card.get(), new Deck.Place(file, (int) lines.number()));
        } else if (wanted && !line.isBlank() && !Card.isComment(line)) {
          visitor.data(Card.fold(line).split(",", -1));
        }
      }
    }
  }

  private Optional<Path> included(Card include) {
    String ending =
        "/" + comparable(include.fileName("INPUT").orElse("")).replaceFirst("^(\\.{0,2}/)+", "");
    return deck.sources().stream()
        .map(SourceFile::path)
        .filter(path -> comparable(path.toAbsolutePath().toString()).endsWith(ending))
        .min(Comparator.comparingInt(Path::getNameCount));
  }

  private static String comparable(String path) {
    return path.replace('\\', '/').toLowerCase(Locale.ROOT).replaceFirst("\\.ftl$", "");
  }
}
