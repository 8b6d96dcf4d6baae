package dev.limen.solver.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The lines above a table's first row, which must be titles and a header and no rows themselves.
 */
final class TableHead {
  /** Enough for a title, names and units. */
  private static final int KEPT_LINES = 3;

  private final TableLayout layout;
  private final Deque<HeadLine> lines = new ArrayDeque<>();

  private record HeadLine(String text, TableLine cells, String place) {}

  TableHead(TableLayout layout) {
    this.layout = layout;
  }

  void add(String text, TableLine cells, String place) {
    if (lines.size() == KEPT_LINES) {
      lines.removeFirst();
    }
    lines.addLast(new HeadLine(text, cells, place));
  }

  /** Whether a line of names stands above, with the table's own separator and width. */
  boolean namesColumns() {
    return layout.separator() != Separator.BLANK
        && lines.stream()
            .anyMatch(line -> line.cells().numberCount() == 0 && line.cells().fits(layout.width()));
  }

  boolean hasComma() {
    return !lines.isEmpty() && lines.getLast().text().contains(",");
  }

  /** Why the rows cannot be trusted, now that the first one has come. */
  Optional<String> fault(String text, TableLine first) {
    if (lines.isEmpty()) {
      return Optional.empty();
    }
    HeadLine last = lines.getLast();
    if (TableLine.endsLikeRow(last.text()) || resemblesRow(last.cells(), first)) {
      return Optional.of(last.place() + " is neither a header nor a row of numbers");
    }
    return lines.stream()
                .allMatch(line -> !isHeader(line, first) || hasOtherWidth(line, text, first))
            && isHeader(last, first)
        ? Optional.of(
            last.place()
                + " does not name as many columns as the "
                + first.width()
                + " of the rows below it")
        : Optional.empty();
  }

  /** A header may name its columns by whole numbers, but it holds no fractions. */
  private boolean resemblesRow(TableLine line, TableLine first) {
    boolean alike = line.fits(first.width());
    boolean damaged = line.hasDamagedCell();
    if (layout.labels().isEmpty() && first.words() == 0 && !namesColumns()) {
      boolean fractions = line.hasFraction() && 2 * line.words() <= line.width();
      return alike
          ? damaged || fractions || line.numbers()[0] != null
          : damaged
              && line.words() == 1
              && line.width() < first.width()
              && line.texts().stream().anyMatch(text -> text.contains("."));
    }
    boolean emptyValue =
        IntStream.range(0, line.texts().size())
            .anyMatch(
                i ->
                    i > 0
                        && i < first.width()
                        && line.texts().get(i).isEmpty()
                        && first.numbers()[i] != null);
    boolean belowHeader =
        lines.stream()
            .anyMatch(
                above ->
                    above.cells().numberCount() == 0
                        && above.cells().width() > 1
                        && above.cells().fits(first.width()));
    return line.hasFraction()
        || line.numbers()[0] != null
        || line.numberCount() >= (belowHeader ? 1 : first.numberCount())
        || (alike && (line.numberCount() > 0 || damaged || (emptyValue && lines.size() > 1)))
        || (damaged && Math.abs(line.width() - first.width()) == 1);
  }

  /**
   * Single blanks divide the words of a title too, so there it counts only if a label may hold one.
   */
  private boolean isHeader(HeadLine line, TableLine first) {
    if (layout.separator() != Separator.BLANK) {
      return line.cells().width() > 1;
    }
    boolean splitLabel =
        IntStream.range(1, first.width())
            .anyMatch(
                i ->
                    first.isWord(i - 1)
                        && (first.isWord(i) || first.texts().get(i).matches("\\d+")));
    return Separator.GAP.split(line.text()).size() > 1 || (splitLabel && line.cells().width() > 1);
  }

  private boolean hasOtherWidth(HeadLine line, String row, TableLine first) {
    int width = Math.max(layout.width(), first.width());
    if (layout.separator() != Separator.BLANK) {
      return !line.cells().fits(width) && !first.fits(line.cells().width());
    }
    // A first column of row numbers may have no name.
    int unnamed =
        line.text().indexOf(line.text().strip())
                >= row.indexOf(first.texts().get(0)) + first.texts().get(0).length()
            ? 1
            : 0;
    return first.width() < Separator.GAP.split(line.text()).size()
        || first.width() > line.cells().width() + unnamed;
  }
}
