package dev.limen.expression;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A formula's numbers, names and symbols, read one at a time. */
final class Tokens {
  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  record Token(Kind kind, String text, int start) {
    boolean is(String symbol) {
      return kind == Kind.SYMBOL && text.equals(symbol);
    }
  }

  private static final String NAME = "[\\p{L}_][\\p{L}\\d_]*+";
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\h\\v]*+(?:((?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?\\d++)?)|("
              + NAME
              + ")|(\\*\\*|[<>=!]=|.)|$)");
  private static final int QUOTED_CHARACTERS = 20;

  private final String text;
  private final Matcher matcher;
  private Token current;

  Tokens(String text) {
    // Word processors turn a minus into U+2212 or an en dash.
    this.text = text.replace('\u2212', '-').replace('\u2013', '-');
    this.matcher = TOKEN.matcher(this.text);
    this.current = scan(matcher);
  }

  static boolean isName(String text) {
    return text.matches(NAME);
  }

  Token peek() {
    return current;
  }

  Token next() {
    Token token = current;
    current = scan(matcher);
    return token;
  }

  boolean skip(String symbol) {
    boolean found = current.is(symbol);
    if (found) {
      next();
    }
    return found;
  }

  boolean isBetweenDigits(Token token) {
    int at = token.start();
    return at > 0
        && at + 1 < text.length()
        && Character.isDigit(text.charAt(at - 1))
        && Character.isDigit(text.charAt(at + 1));
  }

  IllegalArgumentException error(Token token, String causeAndCure) {
    int from = Math.max(0, token.start() - QUOTED_CHARACTERS);
    int to = Math.min(text.length(), token.start() + QUOTED_CHARACTERS);
    String excerpt =
        (from > 0 ? "..." : "")
            + text.substring(from, to).strip().replaceAll("\\s+", " ")
            + (to < text.length() ? "..." : "");
    return new IllegalArgumentException(
        "at column " + (token.start() + 1) + " of '" + excerpt + "': " + causeAndCure);
  }

  private static Token scan(Matcher matcher) {
    if (matcher.find()) {
      Kind[] kinds = {Kind.NUMBER, Kind.NAME, Kind.SYMBOL};
      for (int group = 1; group <= kinds.length; group++) {
        if (matcher.start(group) >= 0) {
          return new Token(kinds[group - 1], matcher.group(group), matcher.start(group));
        }
      }
    }
    return new Token(Kind.END, "", matcher.regionEnd());
  }
}
