package dev.limen.io;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to write a number in a cell. Either may follow a sign such as {@code >}. */
enum CellNumber {
  DECIMAL_POINT('.', ','),
  DECIMAL_COMMA(',', '.');

  private static final int LONGEST = 100;

  private final char decimalMark;
  private final Pattern pattern;

  CellNumber(char decimalMark, char thousands) {
    this.decimalMark = decimalMark;
    // A last group has three digits. In India those before it have two.
    pattern =
        Pattern.compile(
            ("(?:[<>]=?|[≤≥])? *([-+]?(?:(?:\\d+(?:D\\d*)?|D\\d+)(?:[eE][-+]?\\d{1,4})?"
                    + "|[1-9]\\d{0,2}(?:[T '’\u00A0\u2009\u202F]\\d{3})+(?:D\\d*)?"
                    + "|[1-9]\\d?(?:T\\d\\d)+T\\d{3}(?:D\\d*)?))(?<!,)")
                .replace("D", "\\" + decimalMark)
                .replace("T", "\\" + thousands));
  }

  static boolean isNumber(String cell) {
    return DECIMAL_POINT.fits(cell) || DECIMAL_COMMA.fits(cell);
  }

  CellNumber other() {
    return this == DECIMAL_POINT ? DECIMAL_COMMA : DECIMAL_POINT;
  }

  boolean fits(String cell) {
    return !cell.isEmpty()
        && cell.length() <= LONGEST
        && !Character.isLetter(cell.charAt(0))
        && pattern.matcher(cell).matches();
  }

  /** The number with the digits that were written. The cell must {@linkplain #fits fit}. */
  BigDecimal read(String cell) {
    Matcher number = pattern.matcher(cell);
    if (!number.matches()) {
      throw new IllegalStateException(cell + " has no " + this);
    }
    StringBuilder plain = new StringBuilder();
    for (char c : number.group(1).toCharArray()) {
      if (c == decimalMark) {
        plain.append('.');
      } else if (Character.isLetterOrDigit(c) || c == '-') {
        plain.append(c);
      }
    }
    return new BigDecimal(plain.toString());
  }
}
