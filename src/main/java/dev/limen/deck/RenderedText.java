package dev.limen.deck;

import dev.limen.io.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Takes a template's output, and joins each value to the text around it so that the solver reads
 * what was meant.
 */
final class RenderedText extends Writer {
  // Noncharacters, which no deck holds.
  private static final String MARK = "\uFFFF";
  private static final String END = "\uFDD0";
  private static final String TEXT_MARK = "\uFFFE";
  private static final int MOST_CHARACTERS = 64 << 20;
  private static final Pattern PLACEHOLDER =
      Pattern.compile(MARK + "(\\d+):(?:([^" + MARK + END + "]*+)" + END + ")?|" + END);
  private static final Pattern REAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");
  private static final Pattern NUMERIC = Pattern.compile("[-+.\\d][-+.\\deEdD]*");

  private final DeckStyle style;
  private final Set<Object> inputs = Collections.newSetFromMap(new IdentityHashMap<>());
  private final StringBuilder marked = new StringBuilder();

  RenderedText(DeckStyle style, Collection<?> inputs) {
    this.style = style;
    this.inputs.addAll(inputs);
  }

  /** A placeholder whose value and line {@link #join} finds again in the output. */
  static String mark(String placeholder, int line) {
    return MARK + line + ":" + placeholder + END;
  }

  static boolean hasMark(String text) {
    return text.contains(MARK) || text.contains(END);
  }

  /** A placeholder may write captured text that holds others. Only the innermost are values. */
  private static String innermost(MatchResult found) {
    return found.group(2) == null ? "" : MARK + "$1" + MARK + "$2" + MARK;
  }

  /** A text input arrives as the same object, which tells it from a number that looks the same. */
  @Override
  public void write(String text) throws IOException {
    boolean isTextInput = !text.isEmpty() && inputs.contains(text);
    super.write(isTextInput ? TEXT_MARK + text : text);
  }

  @Override
  public void write(char[] characters, int offset, int length) throws IOException {
    if (marked.length() + length > MOST_CHARACTERS) {
      throw new IOException("too long");
    }
    marked.append(characters, offset, length);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}

  /**
   * @param file the template, for messages
   */
  String join(Path file) {
    String[] pieces =
        PLACEHOLDER.matcher(marked).replaceAll(RenderedText::innermost).split(MARK, -1);
    StringBuilder text = new StringBuilder(marked.length()).append(pieces[0]);
    Map<Integer, String> linesByOffset = new LinkedHashMap<>();
    for (int i = 1; i + 2 < pieces.length; i += 3) {
      String value = pieces[i + 1];
      if (value.startsWith(TEXT_MARK)) {
        text.append(value.substring(TEXT_MARK.length()));
      } else if (!value.isEmpty()) {
        append(text, value, pieces[i + 2]);
        linesByOffset.put(text.length() - 1, pieces[i]);
      }
      text.append(pieces[i + 2]);
    }
    String joined = text.toString();
    for (Map.Entry<Integer, String> value : linesByOffset.entrySet()) {
      var problem = style.language().checkNumber(joined, value.getKey(), style.numberWidth());
      if (problem.isPresent()) {
        throw new BadInputException(file, Integer.parseInt(value.getValue()), problem.get());
      }
    }
    return joined;
  }

  private void append(StringBuilder text, String value, String following) {
    int last = text.length() - 1;
    char sign = last < 0 ? ' ' : text.charAt(last);
    boolean negative = value.startsWith("-");
    if (negative && style.language().needsBrackets(following)) {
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
}
