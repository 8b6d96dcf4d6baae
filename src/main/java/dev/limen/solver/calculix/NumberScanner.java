package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;
import org.jspecify.annotations.Nullable;

/** Walks along a row of numbers. Some Windows builds print decimal commas. */
final class NumberScanner {
  private final String line;
  private int at;

  NumberScanner(String line) {
    this(line, 0);
  }

  NumberScanner(String line, int start) {
    this.line = line.replace(',', '.');
    at = start;
  }

  String line() {
    return line;
  }

  /** The next field between blanks, if it is a number. */
  @Nullable OutputValue number() {
    int start = skipBlanks(at);
    at = skipField(start);
    return PrintedNumber.parse(line, start, at);
  }

  /**
   * The next number of a .frd row, where fields may touch and exponents have two or three digits:
   * {@code -5.28012E-0033.06745E-003}.
   */
  @Nullable OutputValue touchingNumber() {
    int start = skipBlanks(at);
    int body = line.startsWith("-", start) ? start + 1 : start;
    if (body >= line.length()) {
      return null;
    }
    if (!PrintedNumber.isDigit(line.charAt(body)) || line.startsWith(".#", body + 1)) {
      return word(start, body);
    }
    int exponent = body;
    while (exponent < line.length()
        && line.charAt(exponent) != 'E'
        && line.charAt(exponent) != 'e') {
      exponent++;
    }
    at = exponent + 2;
    while (at < line.length()
        && PrintedNumber.isDigit(line.charAt(at))
        && !line.startsWith(".", at + 1)) {
      at++;
    }
    return at - exponent < 4 ? null : PrintedNumber.parse(line, start, at);
  }

  private @Nullable OutputValue word(int start, int body) {
    // Windows's words vary in width, so all that follows one in its row is read as NaN.
    if (line.startsWith("1.#", body) || line.startsWith("(", body + 3)) {
      return new OutputValue(Double.NaN, 0);
    }
    at = Math.min(body + 3, line.length());
    return PrintedNumber.parse(line, start, at);
  }

  int remaining() {
    int count = 0;
    for (int i = skipBlanks(at); i < line.length(); i = skipBlanks(skipField(i))) {
      count++;
    }
    return count;
  }

  private int skipBlanks(int from) {
    int i = from;
    while (i < line.length() && line.charAt(i) <= ' ') {
      i++;
    }
    return i;
  }

  private int skipField(int from) {
    int i = from;
    while (i < line.length() && line.charAt(i) > ' ') {
      i++;
    }
    return i;
  }
}
