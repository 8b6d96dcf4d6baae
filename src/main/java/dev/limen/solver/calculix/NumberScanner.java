package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;

/**
 * Walks along a row of numbers, and throws {@link NumberFormatException} where there is none. Some
 * Windows builds print decimal commas.
 */
final class NumberScanner {
  private final String line;
  private int at;

  NumberScanner(String line, int start) {
    this.line = line.replace(',', '.');
    at = start;
  }

  /** The next field between blanks. */
  OutputValue number() {
    int start = skip(at, true);
    return take(start, skip(start, false));
  }

  /** The next field, which numbers a node, an element, a point or a mode. */
  int id() {
    OutputValue id = number();
    require(id.resolution() == 1 && id.value() >= 0);
    return (int) id.value();
  }

  /**
   * The next number of a .frd row, where fields may touch and exponents have two or three digits:
   * {@code -5.28012E-0033.06745E-003}.
   */
  OutputValue touchingNumber() {
    int start = skip(at, true);
    int body = line.startsWith("-", start) ? start + 1 : start;
    require(body < line.length());
    if (!isDigit(body) || line.startsWith(".#", body + 1)) {
      // Windows's words vary in width, so all that follows one in its row is read as NaN.
      boolean windows = line.startsWith("1.#", body) || line.startsWith("(", body + 3);
      return windows
          ? new OutputValue(Double.NaN, 0)
          : take(start, Math.min(body + 3, line.length()));
    }
    int exponent = body;
    while (exponent < line.length() && Character.toUpperCase(line.charAt(exponent)) != 'E') {
      exponent++;
    }
    int end = exponent + 2;
    while (isDigit(end) && !line.startsWith(".", end + 1)) {
      end++;
    }
    require(end - exponent >= 4);
    return take(start, end);
  }

  int remaining() {
    int count = 0;
    for (int i = skip(at, true); i < line.length(); i = skip(skip(i, false), true)) {
      count++;
    }
    return count;
  }

  static void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new NumberFormatException();
    }
  }

  private OutputValue take(int start, int end) {
    at = end;
    OutputValue number = PrintedNumber.parse(line, start, end);
    if (number == null) {
      throw new NumberFormatException();
    }
    return number;
  }

  private boolean isDigit(int index) {
    return index < line.length() && PrintedNumber.isDigit(line.charAt(index));
  }

  /** The end of a run of blanks, or of other characters. */
  private int skip(int from, boolean blanks) {
    int i = from;
    while (i < line.length() && (line.charAt(i) <= ' ') == blanks) {
      i++;
    }
    return i;
  }
}
