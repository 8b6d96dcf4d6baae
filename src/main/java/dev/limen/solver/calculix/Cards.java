package dev.limen.solver.calculix;

import dev.limen.solver.LineReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Streams the data lines of a deck's files, each with the card that it stands under. */
final class Cards {
  private Cards() {}

  /**
   * A keyword line.
   *
   * @param fields in upper case and without blanks, the keyword first
   */
  record Card(Path file, long line, List<String> fields) {
    boolean is(String keyword) {
      return fields.get(0).equals(keyword);
    }

    /** A parameter's value, or empty. */
    String value(String parameter) {
      return fields.stream()
          .filter(field -> field.startsWith(parameter + "="))
          .map(field -> field.substring(parameter.length() + 1))
          .findFirst()
          .orElse("");
    }
  }

  /** Takes cards and their data. */
  interface Visitor {
    /** Begins a card, and tells whether its data lines are wanted. */
    boolean begin(Card card);

    void data(String[] fields);
  }

  /**
   * Reads a deck in the order that CalculiX does.
   *
   * @param files by their names in a run's folder
   */
  static void read(DeckFiles files, Visitor visitor) throws IOException {
    read(files, files.main(), visitor, false, 0);
  }

  private static boolean read(
      DeckFiles files, Path file, Visitor visitor, boolean wantedAtStart, int depth)
      throws IOException {
    boolean wanted = wantedAtStart;
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        String text = line.strip();
        if (text.isEmpty() || text.startsWith("**") || !(wanted || text.startsWith("*"))) {
          continue;
        }
        String[] fields =
            text.replace(" ", "").replace("\t", "").toUpperCase(Locale.ROOT).split(",", -1);
        if (!text.startsWith("*")) {
          visitor.data(fields);
          continue;
        }
        Card card = new Card(file, lines.number(), List.of(fields));
        Path included = card.is("*INCLUDE") ? files.find(card.value("INPUT")) : null;
        if (included != null && depth < DeckFiles.DEEPEST_INCLUDE) {
          wanted = read(files, included, visitor, wanted, depth + 1);
        } else {
          wanted = visitor.begin(card);
        }
      }
    }
    return wanted;
  }
}
