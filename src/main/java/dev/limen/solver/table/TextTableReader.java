package dev.limen.solver.table;

import dev.limen.deck.LineReader;
import dev.limen.solver.Excerpts;
import dev.limen.solver.ResultException;
import dev.limen.solver.UnmatchedOutputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the one table in a text file. Titles, headers, comments, rules and a footer of words are
 * passed over; a file whose rows are not clear is refused.
 */
final class TextTableReader {
  private static final Pattern COMMENT =
      Pattern.compile("\\s*+(?:#(?![A-Z/0]+[!?]|N/A)|[%!]|//|[-=_+|\\s]{3,}+$)");
  private static final Pattern ONE_COMMA_NUMBER =
      Pattern.compile("\\s*+[+-]?\\d++,\\d++(?:[eEdD][+-]?\\d++)?\\s*+");
  private static final int QUOTED_LINES = 3;

  private final TableReducer table;
  private final boolean labelled;
  private final List<String> firstLines = new ArrayList<>();
  private String header = "";
  private @Nullable String damagedFirstRow;
  private int damagedWidth;
  private @Nullable String footer;
  private @Nullable String shortRow;
  private boolean hasNumbers;
  private boolean couldBeOneColumn = true;

  /** A labelled row may hold words, besides numbers in the chosen columns. */
  TextTableReader(TableReducer table, boolean labelled) {
    this.table = table;
    this.labelled = labelled;
  }

  /** Fills the table, and tells whether its last row has a line end. */
  boolean read(Path file) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        take(line, lines.number());
      }
      if (table.rows() == 0 && !labelled) {
        return new TextTableReader(table, true).read(file);
      }
      finish();
      return lines.lineEnded();
    }
  }

  void take(String line, long number) {
    TableLine cells = TableLine.of(line);
    if (cells.width() == 0 || (cells.words() > 0 && COMMENT.matcher(line).lookingAt())) {
      return;
    }
    hasNumbers = hasNumbers || cells.hasNumber();
    if (firstLines.size() < QUOTED_LINES) {
      firstLines.add(line);
    }
    if (cells.commaInNumber() && (cells.words() == 0 || labelled)) {
      throw commaRefusal(place(line, number));
    }
    if (labelled ? table.fits(cells.numbers()) : cells.words() == 0) {
      takeRow(cells, line, number);
    } else if (table.rows() == 0) {
      header = line;
      damagedFirstRow = resemblesRow(cells) ? place(line, number) : null;
      damagedWidth = cells.width();
    } else if (cells.hasNumber() || (line.contains("**") && cells.width() == table.width())) {
      // It may be the last row, with stars for an overflow: then the row before is no answer.
      throw ambiguity(place(line, number) + " follows rows of numbers but is not one");
    } else if (footer == null) {
      footer = place(line, number);
    }
  }

  void finish() {
    if (shortRow != null) {
      throw new ResultException(shortRow + " is cut short");
    }
    String name = table.name();
    String start = Excerpts.lines(firstLines);
    if (!hasNumbers) {
      String quote = firstLines.isEmpty() ? "" : ": " + start;
      throw new ResultException("the solver left " + name + " without rows of numbers" + quote);
    }
    if (table.rows() == 0) {
      throw table.refusal(
          name + " has no row with a number in the chosen column. It begins: " + start);
    }
    if (couldBeOneColumn && !header.contains(",") && table.choosesOnlyFirstColumn()) {
      throw commaRefusal(name + ", unless a header names two columns,");
    }
  }

  /** A header may name its columns by whole numbers, but it holds no fractions. */
  private static boolean resemblesRow(TableLine cells) {
    boolean fractions =
        Arrays.stream(cells.numbers())
            .anyMatch(number -> number != null && number.resolution() != 1);
    return cells.numbers()[0] != null || (fractions && 2 * cells.words() <= cells.width());
  }

  private void takeRow(TableLine cells, String line, long number) {
    if (damagedFirstRow != null && damagedWidth == cells.width() && !labelled) {
      throw ambiguity(damagedFirstRow + " is neither a header nor a row of numbers");
    }
    if (footer != null) {
      throw ambiguity(footer + " stands between rows of numbers, as if there were two tables");
    }
    if (shortRow != null || (table.rows() > 0 && cells.width() > table.width())) {
      String odd = shortRow != null ? shortRow : place(line, number);
      throw ambiguity(odd + " is not as wide as the rows before it");
    }
    if (cells.width() < table.width()) {
      shortRow = place(line, number);
      return;
    }
    couldBeOneColumn = couldBeOneColumn && ONE_COMMA_NUMBER.matcher(line).matches();
    table.add(cells.numbers());
  }

  private String place(String line, long number) {
    return "line " + number + " of " + table.name() + " ('" + Excerpts.line(line) + "')";
  }

  private UnmatchedOutputException ambiguity(String cause) {
    return table.refusal(
        cause + ". Have the solver write one table to the file, or read the value with a pattern.");
  }

  private UnmatchedOutputException commaRefusal(String place) {
    return table.refusal(
        place
            + " has a decimal comma or a thousands separator, which is ambiguous. Have the solver write"
            + " a decimal point.");
  }
}
