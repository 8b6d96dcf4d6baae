package dev.limen.expression;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A formula's numbers, names and symbols, read one at a time. */
final class Tokens {
  enum TokenType {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  record FormulaToken(TokenType type, String text, int start) {
    boolean is(String symbol) {
      return type == TokenType.SYMBOL && text.equals(symbol);
    }

    /** As steel.ky is, and k.at(2.5) is not. */
    boolean isColumn() {
      return type == TokenType.NAME && text.contains(".") && !text.endsWith(")");
    }
  }

  private static final String NAME = "[\\p{L}_][\\p{L}\\d_]*+";
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\h\\v]*+(?:((?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?)|("
              + NAME
              + "(?:\\.at\\([-+.,\\deE\\h]*+\\)|\\.(?!at\\h*\\()"
              + NAME
              + ")?+)|(\\*\\*|[<>=!]=|.)|$)");
  private static final Pattern DIGITS = Pattern.compile("\\d{3}\\.\\d*|\\d++(?!\\.)");
  private static final int QUOTED_CHARACTERS = 20;

  private final String text;
  private final Matcher matcher;
  private FormulaToken current;
  private String previous = "";

  Tokens(String text) {
    // Word processors turn a minus into U+2212 or an en dash.
    this.text = text.replace('\u2212', '-').replace('\u2013', '-');
    this.matcher = TOKEN.matcher(this.text);
    this.current = scan(matcher);
  }

  static boolean isName(String text) {
    return text.matches(NAME);
  }

  FormulaToken peek() {
    return current;
  }

  FormulaToken next() {
    FormulaToken token = current;
    previous = token.text();
    current = scan(matcher);
    return token;
  }

  boolean followsColumn() {
    return previous.matches(NAME + "\\." + NAME);
  }

  boolean skip(String symbol) {
    boolean found = current.is(symbol);
    if (found) {
      next();
    }
    return found;
  }

  /**
   * The whole number just read, a comma and the digits after it, if nothing stands between them.
   */
  Optional<String> commaNumber() {
    Matcher rest =
        DIGITS.matcher(text).region(Math.min(text.length(), current.start() + 1), text.length());
    return current.is(",")
            && isBetweenDigits(current)
            && previous.matches("\\d+")
            && rest.lookingAt()
        ? Optional.of(previous + "," + rest.group())
        : Optional.empty();
  }

  boolean isBetweenDigits(FormulaToken token) {
    int at = token.start();
    return at > 0
        && at + 1 < text.length()
        && Character.isDigit(text.charAt(at - 1))
        && Character.isDigit(text.charAt(at + 1));
  }

  IllegalArgumentException error(FormulaToken token, String causeAndAdvice) {
    int from = Math.max(0, token.start() - QUOTED_CHARACTERS);
    int to = Math.min(text.length(), token.start() + QUOTED_CHARACTERS);
    String excerpt =
        (from > 0 ? "..." : "")
            + text.substring(from, to).strip().replaceAll("\\s+", " ")
            + (to < text.length() ? "..." : "");
    return new IllegalArgumentException(
        "at column " + (token.start() + 1) + " of '" + excerpt + "': " + causeAndAdvice);
  }

  private static FormulaToken scan(Matcher matcher) {
    if (matcher.find()) {
      TokenType[] types = {TokenType.NUMBER, TokenType.NAME, TokenType.SYMBOL};
      for (int group = 1; group <= types.length; group++) {
        if (matcher.start(group) >= 0) {
          return new FormulaToken(types[group - 1], matcher.group(group), matcher.start(group));
        }
      }
    }
    return new FormulaToken(TokenType.END, "", matcher.regionEnd());
  }
}
