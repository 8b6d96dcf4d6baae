package dev.limen.init;

import dev.limen.deck.Card;
import dev.limen.deck.FileSearch;
import dev.limen.deck.Lines;
import dev.limen.io.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** Tells which solver a deck is for, by its name or else by its first lines. */
final class Surveys {
  private static final int LINES_TO_TELL = 1000;
  private static final Pattern TCL = Pattern.compile("\\s*(wipe;?\\s*$|(model|source) +\\w)");

  private Surveys() {}

  static Survey of(Path deck) throws IOException {
    String name = deck.toString().toLowerCase(Locale.ROOT);
    if (!Files.isRegularFile(deck)) {
      throw refusal(deck, "there is no such file. Name the deck's main file.");
    }
    if (name.endsWith(FileSearch.TEMPLATE)) {
      throw refusal(deck, "this is a template already. Name the plain deck.");
    }
    if (name.endsWith(".inp")) {
      return CalculixSurvey.of(deck);
    }
    if (name.endsWith(".tcl")) {
      return TclSurvey.of(deck);
    }
    try (Lines lines = new Lines(deck)) {
      for (String line = lines.next();
          line != null && lines.number() < LINES_TO_TELL;
          line = lines.next()) {
        if (Card.of(line)
            .filter(card -> card.keyword().matches("HEADING|NODE|INCLUDE"))
            .isPresent()) {
          return CalculixSurvey.of(deck);
        }
        if (TCL.matcher(line).lookingAt() && !name.endsWith(".py")) {
          return TclSurvey.of(deck);
        }
      }
    }
    throw refusal(
        deck,
        "init reads CalculiX decks (.inp) and OpenSees Tcl scripts (.tcl). For another model, copy"
            + " a study from the examples and put placeholders such as ${E} in the deck.");
  }

  private static BadInputException refusal(Path deck, String message) {
    return new BadInputException(deck, 0, message);
  }
}
