package dev.limen.deck;

import dev.limen.io.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Joins each rendered value to the text around it so that the solver reads what was meant. */
final class Fields {
  // A noncharacter, which no deck holds.
  private static final String MARK = "\uFFFF";
  private static final Pattern REAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");
  private static final Pattern NUMERIC = Pattern.compile("[-+.\\d][-+.\\deEdD]*");

  private final Path file;
  private final DeckStyle style;

  Fields(Path file, DeckStyle style) {
    this.file = file;
    this.style = style;
  }

  /** A placeholder whose value and line {@link #join} finds again in the rendered text. */
  static String mark(String placeholder, int line) {
    return MARK + line + MARK + placeholder + MARK;
  }

  String join(String marked) {
    String[] pieces = marked.split(MARK, -1);
    StringBuilder text = new StringBuilder(marked.length()).append(pieces[0]);
    List<Value> values = new ArrayList<>();
    for (int i = 1; i + 2 < pieces.length; i += 3) {
      append(text, pieces[i + 1], pieces[i + 2]);
      if (!pieces[i + 1].isEmpty()) {
        values.add(new Value(text.length() - 1, pieces[i]));
      }
      text.append(pieces[i + 2]);
    }
    if (style.language() instanceof CalculixLanguage) {
      values.forEach(value -> checkWidth(text, value));
    }
    return text.toString();
  }

  private void append(StringBuilder text, String value, String following) {
    int last = text.length() - 1;
    char sign = last < 0 ? ' ' : text.charAt(last);
    boolean negative = value.startsWith("-");
    if (negative
        && style.language() instanceof PythonLanguage
        && following.strip().startsWith("**")) {
      // Python reads -2.0**2 as -(2.0**2).
      text.append('(').append(value).append(')');
    } else if ((sign != '-' && sign != '+') || !NUMERIC.matcher(value).matches()) {
      text.append(value);
    } else {
      String size = narrowed(negative ? value.substring(1) : value);
      text.setLength(last);
      boolean minus = negative != (sign == '-');
      text.append(minus ? "-" : negative && startsField(text) ? "" : "+").append(size);
    }
  }

  /** Leaves room for the sign that stands before the placeholder. */
  private String narrowed(String size) {
    return size.length() >= style.numberWidth() && REAL.matcher(size).matches()
        ? SolverNumberFormat.format(Double.parseDouble(size), style.numberWidth() - 1)
        : size;
  }

  /** Elsewhere the sign may be an operator, which has to stay. */
  private static boolean startsField(StringBuilder text) {
    int i = text.length() - 1;
    while (i >= 0 && text.charAt(i) == ' ') {
      i--;
    }
    return i < 0 || ",=(".indexOf(text.charAt(i)) >= 0;
  }

  private void checkWidth(StringBuilder text, Value value) {
    int start = value.offset();
    int end = value.offset();
    while (start > 0 && ",=\n".indexOf(text.charAt(start - 1)) < 0) {
      start--;
    }
    while (end < text.length() && ",\r\n".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    if (end - start <= style.numberWidth()) {
      return;
    }
    String field = text.substring(start, end).replace(" ", "").replace("\t", "");
    String line = text.substring(text.lastIndexOf("\n", start - 1) + 1, end);
    if (field.length() > style.numberWidth()
        && NUMERIC.matcher(field).matches()
        && !line.strip().startsWith("**")) {
      throw new BadInputException(
          file,
          Integer.parseInt(value.line()),
          "the field '%s' is longer than the %s characters that CalculiX reads of a number."
                  .formatted(field, style.numberWidth())
              + " Let the placeholder fill the field alone, as in ${E*1000} for ${E}e3.");
    }
  }

  private record Value(int offset, String line) {}
}
