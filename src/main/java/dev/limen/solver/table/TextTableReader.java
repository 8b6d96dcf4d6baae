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

  private enum RowFormat {
    NUMBERS_ONLY,
    LABELLED
  }

  private final TableReducer table;
  private final RowFormat format;
  private final List<String> firstLines = new ArrayList<>();
  private String header = "";
  private @Nullable String damagedFirstRow;
  private int damagedWidth;
  private @Nullable String footer;
  private @Nullable String shortRow;
  private boolean hasNumbers;
  private boolean couldBeOneColumn = true;
  private boolean lastRowEnded = true;

  private TextTableReader(TableReducer table, RowFormat format) {
    this.table = table;
    this.format = format;
  }

  /** For rows that come one by one from a file of another format. */
  TextTableReader(TableReducer table) {
    this(table, RowFormat.NUMBERS_ONLY);
  }

  /** Fills the table, and tells whether its last row has a line end. */
  static boolean read(Path file, TableReducer table) throws IOException {
    TextTableReader text = new TextTableReader(table, RowFormat.NUMBERS_ONLY).scan(file);
    if (table.rows() == 0) {
      text = new TextTableReader(table, RowFormat.LABELLED).scan(file);
    }
    text.finish();
    return text.lastRowEnded;
  }

  private TextTableReader scan(Path file) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        take(line, lines.number());
      }
      lastRowEnded = lines.lineEnded();
    }
    return this;
  }

  void take(String line, long number) {
    TableLine cells = TableLine.of(line);
    if (cells.width() == 0 || (cells.words() > 0 && COMMENT.matcher(line).lookingAt())) {
      return;
    }
    hasNumbers |= cells.hasNumber();
    if (firstLines.size() < QUOTED_LINES) {
      firstLines.add(line);
    }
    if (cells.commaInNumber() && (cells.words() == 0 || format == RowFormat.LABELLED)) {
      throw commaRefusal(place(line, number));
    }
    if (format == RowFormat.NUMBERS_ONLY ? cells.words() == 0 : table.fits(cells.numbers())) {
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
    if (!hasNumbers) {
      String start = firstLines.isEmpty() ? "" : ": " + Excerpts.lines(firstLines);
      throw new ResultException(
          "the solver left " + table.name() + " without rows of numbers" + start);
    }
    if (table.rows() == 0) {
      throw table.refusal(
          table.name()
              + " has no row with a number in the chosen column. It begins: "
              + Excerpts.lines(firstLines));
    }
    if (couldBeOneColumn && !header.contains(",") && table.choosesOnlyFirstColumn()) {
      throw commaRefusal(table.name() + ", unless a header names two columns,");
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
    if (damagedFirstRow != null
        && damagedWidth == cells.width()
        && format == RowFormat.NUMBERS_ONLY) {
      throw ambiguity(damagedFirstRow + " is neither a header nor a row of numbers");
    }
    if (footer != null) {
      throw ambiguity(footer + " stands between rows of numbers, as if there were two tables");
    }
    if (shortRow != null || (table.rows() > 0 && cells.width() > table.width())) {
      throw ambiguity(
          (shortRow != null ? shortRow : place(line, number))
              + " is not as wide as the rows before it");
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
