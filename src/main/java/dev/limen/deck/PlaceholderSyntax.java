package dev.limen.deck;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What marks a placeholder or a directive in a deck; everything else is the solver's. */
public enum PlaceholderSyntax {
  DOLLAR("${", "}", "\\$\\{", ""),

  // [=] and [=:] are character classes in a script's regular expressions, and <# may stand in its
  // strings; but no command starts with <#.
  SQUARE("[=", "]", "\\[=(?=[ \\t]*[-+.(\"'_\\p{L}\\d\\x80-\\xFF])", "(?m)^[ \\t]*");

  private static final String DIRECTIVE =
      "</?#(?:if|elseif|else|list|items|sep|break|continue|assign|global|local|macro|function"
          + "|return|nested|switch|case|on|default|noparse|compress|stop|t|lt|rt|nt"
          + "|include|import|setting|ftl)(?=[\\s>/])|<#--|</?@(?=\\p{L})";

  final String opening;
  final String closing;
  private final Pattern placeholder;
  private final Pattern directive = Pattern.compile(DIRECTIVE);
  private final Pattern leadingDirective;

  PlaceholderSyntax(String opening, String closing, String placeholder, String beforeDirective) {
    this.opening = opening;
    this.closing = closing;
    this.placeholder = Pattern.compile(placeholder);
    this.leadingDirective = Pattern.compile(beforeDirective + "(?:" + DIRECTIVE + ")");
  }

  /** The placeholder that writes a formula's value. */
  public String placeholder(String formula) {
    return opening + formula + closing;
  }

  /** A template that renders as exactly this line. */
  public String escape(String line) {
    if (!occursIn(line)) {
      return line;
    }
    return Pattern.compile(placeholder.pattern() + "|" + DIRECTIVE)
        .matcher(line)
        .replaceAll(mark -> Matcher.quoteReplacement(quote(mark.group())));
  }

  /** Whether a line has a placeholder or a directive. */
  public boolean occursIn(String line) {
    return (line.contains(opening) && placeholder.matcher(line).find()) || hasDirectives(line);
  }

  /** A mark with its first character written by a placeholder, so that it marks nothing. */
  String quote(String mark) {
    return placeholder("'" + mark.charAt(0) + "'") + mark.substring(1);
  }

  public boolean hasDirectives(String line) {
    return line.indexOf('<') >= 0 && leadingDirective.matcher(line).find();
  }

  boolean isPlaceholderAt(String text, int offset) {
    return placeholder.matcher(text).region(offset, text.length()).lookingAt();
  }

  boolean isDirectiveAt(String text, int offset) {
    return directive.matcher(text).region(offset, text.length()).lookingAt();
  }
}
