package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line of a text table, split at semicolons, commas or blanks.
 *
 * @param numbers null where a cell is empty or holds text
 * @param words how many cells hold text
 * @param commaInNumber whether a number has a decimal comma or a thousands separator
 */
record TableLine(@Nullable OutputValue[] numbers, int words, boolean commaInNumber) {
  private static final char BLANKS = ' ';
  private static final char NO_BREAK_SPACE = '\u00A0';
  private static final Pattern COMMA_NUMBER =
      Pattern.compile("[+-]?[\\d.]*+,\\d[\\d.,]*+(?:[eEdD][+-]?\\d+)?");
  private static final Pattern BLANK = Pattern.compile("\\s+");

  static TableLine of(String line) {
    List<String> texts = split(line, separator(line));
    // A separator may end a row as well as divide it.
    while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
      texts.remove(texts.size() - 1);
    }
    @Nullable OutputValue[] numbers = new OutputValue[texts.size()];
    int words = 0;
    boolean comma = false;
    for (int i = 0; i < numbers.length; i++) {
      String text = texts.get(i);
      numbers[i] = PrintedNumber.parse(text);
      if (numbers[i] == null && !text.isEmpty()) {
        boolean number = COMMA_NUMBER.matcher(text).matches();
        comma |= number;
        words += number ? 0 : 1;
      }
    }
    return new TableLine(numbers, words, comma);
  }

  int width() {
    return numbers.length;
  }

  boolean hasNumber() {
    return Arrays.stream(numbers).anyMatch(Objects::nonNull);
  }

  private static char separator(String line) {
    if (line.indexOf(';') >= 0) {
      return ';';
    }
    if (line.indexOf(',') >= 0 && !blanksDivideNumbers(line)) {
      return ',';
    }
    // Between single tabs, a cell may be empty or hold blanks.
    return line.indexOf('\t') > 0 && line.indexOf(' ') < 0 ? '\t' : BLANKS;
  }

  /** Tells {@code 0,5 1,25} from {@code 0, 5, 1}. */
  private static boolean blanksDivideNumbers(String line) {
    if (line.indexOf(' ') < 0 && line.indexOf('\t') < 0) {
      return false;
    }
    String[] parts = BLANK.split(line.strip(), -1);
    return parts.length > 1 && Arrays.stream(parts).allMatch(TableLine::hasNoDividingComma);
  }

  private static boolean hasNoDividingComma(String part) {
    boolean atEdge = part.startsWith(",") || part.endsWith(",");
    return !atEdge && (part.indexOf(',') < 0 || COMMA_NUMBER.matcher(part).matches());
  }

  private static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= line.length(); i++) {
      char character = i < line.length() ? line.charAt(i) : separator;
      quoted = i < line.length() && quoted != (character == '"');
      boolean blank = character <= ' ' || character == NO_BREAK_SPACE;
      if (!quoted && (separator == BLANKS ? blank : character == separator)) {
        if (i > start || separator != BLANKS) {
          cells.add(line.substring(start, i).replace('"', ' ').replace(NO_BREAK_SPACE, ' ').trim());
        }
        start = i + 1;
      }
    }
    return cells;
  }
}
