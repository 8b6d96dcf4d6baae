package dev.limen.solver.table;

import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line of a text table, split into cells.
 *
 * @param numbers null where a cell is empty or holds text
 * @param width without the empty cells at its end
 * @param words how many cells hold text
 * @param commaInNumber whether a number has a decimal comma or a thousands separator
 */
record TableLine(
    List<String> texts,
    @Nullable OutputValue[] numbers,
    int width,
    int words,
    boolean commaInNumber) {
  private static final Pattern COMMA_NUMBER =
      Pattern.compile(
          "[+-]?(?:\\d*+,\\d++|\\d{1,3}(?:,\\d{3})++(?:\\.\\d*+)?|\\d{1,3}(?:\\.\\d{3})++,\\d++)(?:[eEdD][+-]?\\d++)?");
  private static final Pattern COMMENT =
      Pattern.compile("\\s*+(?:#(?![A-Z/0]+[!?]|N/A)|[%!]|//|[-=_+|\\s]{3,}+$)");
  private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\h,;\"]+");

  /** What programs print where they have no number, and two numbers that have run together. */
  private static final Pattern DAMAGED =
      Pattern.compile(
          "(?i)[-+]?[*#?]++|-++|n/?a|n\\.a\\.|null|none|undefined|#[A-Z/0]+[!?]?|[-+]?\\d*+\\.\\d[-+\\dED]*+\\.\\d++(?:[-+ED][-+.\\dED]*+)?|[-+.\\dE]*+\\*{2,}+[-+.\\dE]*+");

  static TableLine of(String line, Separator separator) {
    List<String> texts = separator.split(line);
    @Nullable OutputValue[] numbers = new OutputValue[texts.size()];
    int width = 0;
    int words = 0;
    boolean comma = false;
    for (int i = 0; i < numbers.length; i++) {
      String text = texts.get(i);
      if (!text.isEmpty()) {
        width = i + 1;
        numbers[i] = PrintedNumber.parse(text);
        boolean withComma = numbers[i] == null && isCommaNumber(text);
        comma |= withComma;
        words += numbers[i] == null && !withComma ? 1 : 0;
      }
    }
    return new TableLine(texts, numbers, width, words, comma);
  }

  static boolean isCommaNumber(String text) {
    return COMMA_NUMBER.matcher(text).matches();
  }

  static boolean isComment(String line) {
    return COMMENT.matcher(line).lookingAt();
  }

  /** Whether a line has a number under any separator. */
  static boolean mentionsNumber(String line) {
    return ANY_SEPARATOR.splitAsStream(line).anyMatch(word -> PrintedNumber.parse(word) != null);
  }

  /**
   * Whether a line ends as a row does under some separator: in two numbers, and not just in a
   * count.
   */
  static boolean endsLikeRow(String line) {
    return of(ANY_SEPARATOR.matcher(line).replaceAll(" "), Separator.BLANK).endsInNumbers();
  }

  private boolean endsInNumbers() {
    return width > 1
        && numbers[width - 1] != null
        && numbers[width - 2] != null
        && (words == 0 || hasFraction());
  }

  /** Empty cells at the end may be a row's own, or come from a separator that ends it. */
  boolean fits(int columns) {
    return width <= columns && columns <= texts.size();
  }

  long numberCount() {
    return Arrays.stream(numbers).filter(Objects::nonNull).count();
  }

  boolean hasFraction() {
    return Arrays.stream(numbers).anyMatch(number -> number != null && number.resolution() != 1);
  }

  boolean isWord(int column) {
    return column < width && numbers[column] == null && !texts.get(column).isEmpty();
  }

  /** Stars on both sides of words are a title's ornament. */
  boolean hasDamagedCell() {
    boolean ornament =
        width > 2
            && texts.get(0).startsWith("*")
            && texts.get(0).equals(texts.get(width - 1))
            && numberCount() == 0
            && texts.get(1).matches("\\p{L}.*");
    return !ornament && texts.stream().anyMatch(text -> DAMAGED.matcher(text).matches());
  }

  /** Whether a cell holds what would be several numbers under another separator. */
  boolean hasJoinedNumbers() {
    return texts.stream().anyMatch(text -> of(text, Separator.BLANK).endsInNumbers());
  }
}
