package dev.limen.solver.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the one table of a text file is written. It is told from the file's last rows, since any
 * amount of other text may come before the first.
 *
 * @param labels the columns, from 0, that hold text and not numbers
 */
record TableLayout(Separator separator, int width, Set<Integer> labels) {
  static final TableLayout PLAIN = new TableLayout(Separator.BLANK, 0, Set.of());

  /**
   * @param tail the file's last lines, without blank ones and comments
   */
  static TableLayout of(List<String> tail) {
    int end = tail.size();
    while (end > 0 && !TableLine.mentionsNumber(tail.get(end - 1))) {
      end--;
    }
    int start = end;
    while (start > 0 && TableLine.mentionsNumber(tail.get(start - 1))) {
      start--;
    }
    if (start == end) {
      return PLAIN;
    }
    List<String> rows = tail.subList(start, end);
    String above = start > 0 ? tail.get(start - 1) : "";
    Separator separator = separator(rows, above);
    List<TableLine> lines = rows.stream().map(row -> TableLine.of(row, separator)).toList();
    int cells = lines.get(lines.size() - 1).texts().size();
    List<TableLine> alike = lines.stream().filter(line -> line.texts().size() == cells).toList();
    int width = alike.stream().mapToInt(TableLine::width).max().orElseThrow();
    return new TableLayout(
        separator,
        width,
        IntStream.range(0, width)
            .filter(column -> isLabel(alike, column))
            .boxed()
            .collect(Collectors.toSet()));
  }

  /** Text above numbers alone is a title or a header, and one last row of text is a total. */
  private static boolean isLabel(List<TableLine> rows, int column) {
    List<Boolean> text = rows.stream().map(row -> row.numbers()[column] == null).toList();
    int count = Collections.frequency(text, true);
    boolean onlyAbove =
        text.contains(false)
            && text.lastIndexOf(true) < text.indexOf(false)
            && rows.subList(0, count).stream().noneMatch(TableLine::hasFraction);
    return 2 * count > rows.size()
        && !onlyAbove
        && rows.stream().anyMatch(row -> row.isWord(column));
  }

  private static Separator separator(List<String> rows, String above) {
    String last = rows.get(rows.size() - 1);
    if (divides(Separator.SEMICOLON, last)) {
      return Separator.SEMICOLON;
    }
    int cells = Separator.COMMA.split(last).size();
    boolean plainCommas =
        Stream.concat(rows.stream(), Stream.of(above))
            .anyMatch(
                line -> Separator.COMMA.split(line).size() == cells && !mayHoldCommaNumbers(line));
    if (divides(Separator.COMMA, last) && plainCommas) {
      return Separator.COMMA;
    }
    if (divides(Separator.TAB, last) && !tabsOnlyAlign(rows, above)) {
      return Separator.TAB;
    }
    return needsGaps(rows, above) ? Separator.GAP : Separator.BLANK;
  }

  private static boolean divides(Separator separator, String row) {
    TableLine cells = TableLine.of(row, separator);
    return cells.texts().size() > 1
        && (cells.numberCount() > 0 || cells.commaInNumber())
        && !cells.hasJoinedNumbers();
  }

  /** Tells {@code 0,5 1,25} from {@code 0, 5, 1}. */
  private static boolean mayHoldCommaNumbers(String line) {
    String[] parts = line.strip().split("\\s+", -1);
    return parts.length > 1
        && Arrays.stream(parts)
            .allMatch(part -> !part.contains(",") || TableLine.isCommaNumber(part));
  }

  /** Tabs may also indent or line up cells that blanks divide. */
  private static boolean tabsOnlyAlign(List<String> rows, String above) {
    List<TableLine> tabbed =
        rows.stream()
            .filter(row -> row.contains("\t"))
            .map(row -> TableLine.of(row, Separator.TAB))
            .toList();
    boolean blankInLabel =
        tabbed.stream().anyMatch(row -> row.texts().stream().anyMatch(text -> text.contains(" ")));
    boolean headed =
        !above.startsWith("\t")
            && Separator.TAB.split(above).size() == tabbed.get(0).texts().size();
    boolean indented = tabbed.stream().allMatch(row -> row.texts().get(0).isEmpty());
    boolean padded =
        rows.stream().anyMatch(row -> row.contains(" \t") || row.contains("\t "))
            && widths(rows, Separator.BLANK).size() == 1;
    return !blankInLabel && !headed && (indented || padded);
  }

  /** Whether labels hold blanks, so that only gaps give rows of one width that fits the header. */
  private static boolean needsGaps(List<String> rows, String above) {
    Set<Integer> gapped = widths(rows, Separator.GAP);
    Set<Integer> blank = widths(rows, Separator.BLANK);
    int named = Separator.GAP.split(above).size();
    boolean headed = gapped.contains(named) && !blank.contains(Separator.BLANK.split(above).size());
    return gapped.size() == 1
        && !gapped.equals(blank)
        && rows.stream().allMatch(row -> divides(Separator.GAP, row))
        && (headed || (blank.size() > 1 && (named < 2 || gapped.contains(named))));
  }

  private static Set<Integer> widths(List<String> rows, Separator separator) {
    return rows.stream().map(row -> separator.split(row).size()).collect(Collectors.toSet());
  }
}
