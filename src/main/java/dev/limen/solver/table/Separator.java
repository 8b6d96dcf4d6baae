package dev.limen.solver.table;

import java.util.ArrayList;
import java.util.List;

/** What divides the cells of a text table. */
enum Separator {
  SEMICOLON(';'),
  COMMA(','),
  TAB('\t'),
  /** Two or more blanks, so that a label may hold single ones. */
  GAP(' '),
  BLANK(' ');

  private static final char NO_BREAK_SPACE = '\u00A0';

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  /** Whether each one divides two cells, which may then be empty. */
  boolean isExplicit() {
    return character != ' ';
  }

  /** The cells, without their quotes and the blanks around them. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    boolean blankSoFar = true;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || dividesAt(line, i)) {
        if (!blankSoFar || isExplicit()) {
          cells.add(unquoted(line.substring(start, i).replace(NO_BREAK_SPACE, ' ').trim()));
        }
        start = i + 1;
        blankSoFar = true;
      } else {
        boolean opensQuote = blankSoFar && line.charAt(i) == '"';
        blankSoFar &= isBlank(line.charAt(i));
        i = opensQuote ? Math.max(i, closingQuote(line, i)) : i;
      }
    }
    return cells;
  }

  /** Whether a line ends inside a quoted cell. A quote inside a cell, as for inches, opens none. */
  static boolean endsInQuote(String line) {
    for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
      if (at == 0 || ",; \t".indexOf(line.charAt(at - 1)) >= 0) {
        at = closingQuote(line, at);
        if (at < 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static String unquoted(String cell) {
    return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
        ? cell.substring(1, cell.length() - 1).trim()
        : cell;
  }

  private static int closingQuote(String line, int opening) {
    int at = line.indexOf('"', opening + 1);
    while (at >= 0 && line.startsWith("\"\"", at)) {
      at = line.indexOf('"', at + 2);
    }
    return at;
  }

  private boolean dividesAt(String line, int i) {
    if (isExplicit()) {
      return line.charAt(i) == character;
    }
    return isBlank(line.charAt(i))
        && (this == BLANK || line.charAt(i) == '\t' || (i > 0 && isBlank(line.charAt(i - 1))));
  }

  private static boolean isBlank(char character) {
    return character <= ' ' || character == NO_BREAK_SPACE;
  }
}
