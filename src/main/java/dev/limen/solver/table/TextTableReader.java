package dev.limen.solver.table;

import dev.limen.deck.LineReader;
import dev.limen.solver.Excerpts;
import dev.limen.solver.ResultException;
import dev.limen.solver.UnmatchedOutputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the one table in a text file. Titles, headers, comments, rules and a footer of words are
 * passed over; a file whose rows are not clear is refused.
 */
final class TextTableReader {
  private static final Pattern ONE_COMMA_NUMBER =
      Pattern.compile("\\s*+[+-]?\\d++,\\d++(?:[eEdD][+-]?\\d++)?\\s*+");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((sub)?total|sum|mean|average|max|min)\\w*\\W*");
  private static final int QUOTED_LINES = 3;
  private static final int SAMPLED_LINES = 200;
  private static final int MOST_LINES_IN_A_CELL = 10;

  private final ResultTable table;
  private final TableLayout layout;
  private final TableHead head;
  private final LastNumber lastNumber = new LastNumber();
  private final List<String> firstLines = new ArrayList<>();
  private @Nullable String footer;
  private @Nullable String shortRow;
  private boolean hasNumbers;
  private boolean couldBeOneColumn = true;

  /** Takes a line, with the further lines of a quoted cell in it. */
  private interface LineListener {
    void take(String line, long number, boolean ended);
  }

  TextTableReader(ResultTable table, TableLayout layout) {
    this.table = table;
    this.layout = layout;
    this.head = new TableHead(layout);
  }

  /** Fills the table, and tells whether its last row has a line end. */
  static boolean read(Path file, ResultTable table, Consumer<String> warn) throws IOException {
    Deque<String> tail = new ArrayDeque<>();
    boolean ended =
        readLines(
            file,
            (line, number, whole) -> {
              // A line that may be cut short shows the layout only if no other row does.
              boolean telling = whole || tail.isEmpty() || !hasMoreNumbers(tail.getLast(), line);
              if (telling
                  && !line.isBlank()
                  && !TableLine.isComment(line)
                  && tail.add(line)
                  && tail.size() > SAMPLED_LINES) {
                tail.removeFirst();
              }
            });
    TextTableReader reader = new TextTableReader(table, TableLayout.of(List.copyOf(tail)));
    readLines(
        file,
        (line, number, whole) -> {
          if (whole) {
            reader.take(line, number);
          } else {
            reader.takeUnended(line, number, warn);
          }
        });
    reader.finish();
    return ended;
  }

  /** Whether a line has more numbers than the next one, under some separator. */
  private static boolean hasMoreNumbers(String line, String next) {
    return TableLine.mentionsNumber(line)
        && Stream.of(Separator.values())
            .anyMatch(
                separator -> {
                  TableLine cells = TableLine.of(line, separator);
                  return cells.numberCount() > TableLine.of(next, separator).numberCount()
                      && cells.width() > 1;
                });
  }

  private static boolean readLines(Path file, LineListener listener) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      List<String> open = new ArrayList<>();
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (open.isEmpty() && (line.indexOf('"') < 0 || TableLine.isComment(line))) {
          listener.take(line, lines.number(), lines.lineEnded());
          continue;
        }
        open.add(line);
        String joined = String.join(" ", open);
        if (!Separator.endsInQuote(joined)) {
          listener.take(joined, lines.number() - open.size() + 1L, lines.lineEnded());
          open.clear();
        } else if (open.size() > MOST_LINES_IN_A_CELL) {
          takeApart(open, lines, listener);
        }
      }
      takeApart(open, lines, listener);
      return lines.lineEnded();
    }
  }

  /** For a quote that never closes. */
  private static void takeApart(List<String> open, LineReader lines, LineListener listener) {
    while (!open.isEmpty()) {
      String line = open.remove(0);
      listener.take(line, lines.number() - open.size(), !open.isEmpty() || lines.lineEnded());
    }
  }

  private void takeUnended(String line, long number, Consumer<String> warn) {
    TableLine cells = TableLine.of(line, layout.separator());
    int last = cells.texts().size() - 1;
    boolean begunNumber =
        last >= 0
            && !layout.labels().contains(last)
            && LastNumber.isUnfinished(cells.texts().get(last));
    boolean begunRow =
        cells.width() < table.width()
            && cells.numberCount() > 0
            && (cells.words() == 0 || !layout.labels().isEmpty());
    if (!TableLine.isComment(line)
        && (begunNumber || (begunRow && !layout.labels().contains(table.width() - 1)))) {
      throw new ResultException(place(line, number) + " is cut short");
    }
    long before = table.rows();
    take(line, number);
    if (table.rows() > before && line.matches("(?s).*[\\d.]")) {
      lastNumber.judge(table.name(), warn);
    }
  }

  void take(String line, long number) {
    TableLine cells = TableLine.of(line, layout.separator());
    if (cells.width() == 0) {
      return;
    }
    boolean labelled = !layout.labels().isEmpty();
    if (cells.words() > 0 && TableLine.isComment(line)) {
      if (layout.labels().contains(0)
          && cells.fits(layout.width())
          && cells.hasFraction()
          && table.fits(cells.numbers())) {
        throw ambiguity(
            place(line, number) + " could be a comment, or a row whose label starts like one");
      }
      return;
    }
    hasNumbers = hasNumbers || cells.numberCount() > 0;
    if (firstLines.size() < QUOTED_LINES) {
      firstLines.add(line);
    }
    if (cells.commaInNumber() && (cells.words() == 0 || (labelled && cells.fits(layout.width())))) {
      throw commaRefusal(place(line, number));
    }
    if (isRow(cells)) {
      takeRow(cells, line, number);
    } else if (table.rows() == 0) {
      head.add(line, cells, place(line, number));
    } else if (TableLine.mentionsNumber(line)
        || (cells.hasDamagedCell() && cells.width() == table.width())) {
      // It may be the last row, with stars for an overflow: then the row before is no answer.
      throw ambiguity(place(line, number) + " follows rows of numbers but is not one");
    } else if (footer == null) {
      footer = place(line, number);
    }
  }

  private boolean isRow(TableLine cells) {
    if (cells.words() == 0) {
      return true;
    }
    boolean mayHaveLabel =
        !layout.labels().isEmpty()
            || (head.namesColumns()
                && cells.texts().stream().noneMatch(SUMMARY.asMatchPredicate()));
    return mayHaveLabel
        && table.fits(cells.numbers())
        && (table.rows() > 0 || cells.fits(layout.width()));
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
    if (couldBeOneColumn && !head.hasComma() && table.choosesOnlyFirstColumn()) {
      throw commaRefusal(name + ", unless a header names two columns,");
    }
  }

  private void takeRow(TableLine cells, String line, long number) {
    int width =
        table.rows() > 0
            ? table.width()
            : cells.fits(layout.width()) ? layout.width() : cells.width();
    if (table.rows() == 0) {
      head.fault(line, cells)
          .ifPresent(
              fault -> {
                throw ambiguity(fault);
              });
    }
    if (footer != null) {
      throw ambiguity(footer + " stands between rows of numbers, as if there were two tables");
    }
    if (shortRow != null || cells.width() > width) {
      String odd = shortRow != null ? shortRow : place(line, number);
      throw ambiguity(odd + " is not as wide as the rows before it");
    }
    if (!cells.fits(width)) {
      shortRow = place(line, number);
      return;
    }
    couldBeOneColumn = couldBeOneColumn && ONE_COMMA_NUMBER.matcher(line).matches();
    lastNumber.add(cells.texts().get(width - 1));
    table.add(Arrays.copyOf(cells.numbers(), width));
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
