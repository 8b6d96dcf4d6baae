package dev.limen.solver;

import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps what messages quote from a solver's files short and printable. */
public final class Excerpts {
  /** The most items that a message lists. */
  public static final int MOST_LISTED = 20;

  private static final int LONGEST_LINE = 160;
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cc}]+");

  private Excerpts() {}

  public static String line(String text) {
    String stripped = text.strip();
    String start =
        stripped.length() > LONGEST_LINE ? stripped.substring(0, LONGEST_LINE) + "..." : stripped;
    return BLANKS.matcher(start).replaceAll(" ");
  }

  public static String lines(Collection<String> lines) {
    return lines.stream().map(Excerpts::line).collect(Collectors.joining(" | "));
  }

  public static String list(Collection<?> items) {
    return items.stream().limit(MOST_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
        + (items.size() > MOST_LISTED ? ", ..." : "");
  }
}
