package dev.limen.deck;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A keyword line of a CalculiX deck, in which neither blanks nor letter case count. */
public final class Card {
  /** The most characters that CalculiX reads of a number; it drops the rest without a message. */
  public static final int NUMBER_WIDTH = 20;

  private static final Pattern PARAMETER =
      Pattern.compile(",([^,=]*)(?:=\\s*(\"[^\"]*\"|[^,\\r\\n]*))?");

  private final String line;

  private Card(String line) {
    this.line = line;
  }

  /** Empty for a data line or a comment. */
  public static Optional<Card> of(String line) {
    return startsWithStar(line) && !isComment(line)
        ? Optional.of(new Card(line))
        : Optional.empty();
  }

  public static boolean isComment(String line) {
    return startsWithStar(line) && fold(line).startsWith("**");
  }

  /** In capitals, without blanks or the star: {@code NODEPRINT}. */
  public String keyword() {
    int comma = line.indexOf(',');
    return fold(comma < 0 ? line : line.substring(0, comma)).substring(1);
  }

  /** A parameter's value in capitals and without blanks; an empty text if it has no value. */
  public Optional<String> parameter(String name) {
    return find(name).map(found -> found.group(2) == null ? "" : fold(found.group(2)));
  }

  /** A parameter's value as written, without its quotes. */
  public Optional<String> fileName(String parameter) {
    return find(parameter).map(found -> found.group(2)).map(name -> name.replace("\"", "").strip());
  }

  /** The line with another value for a parameter that it has. */
  public String with(String parameter, String value) {
    Matcher found = find(parameter).orElseThrow();
    return line.substring(0, found.start(2)) + value + line.substring(found.end(2));
  }

  /** Text as CalculiX reads it. */
  public static String fold(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > ' ') {
        folded.append(c >= 'a' && c <= 'z' ? Character.toUpperCase(c) : c);
      }
    }
    return folded.toString();
  }

  private Optional<Matcher> find(String name) {
    Matcher matcher = PARAMETER.matcher(line);
    while (matcher.find()) {
      if (fold(matcher.group(1)).equals(name)) {
        return Optional.of(matcher);
      }
    }
    return Optional.empty();
  }

  private static boolean startsWithStar(String line) {
    int i = 0;
    while (i < line.length() && line.charAt(i) <= ' ') {
      i++;
    }
    return line.startsWith("*", i);
  }
}
