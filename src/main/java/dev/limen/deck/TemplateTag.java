package dev.limen.deck;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The inside of one placeholder or directive.
 *
 * @param tokens with the blanks between them, so that they join to the text
 * @param end the offset just past the closing bracket
 */
record TemplateTag(List<String> tokens, int end) {
  private static final String NUMBER = "(?:\\d+(?:\\.(?!\\.)\\d*)?|\\.\\d+)(?:[eEdD][-+]?\\d+)?";
  private static final String NAME = "[\\p{L}_$][\\p{L}\\p{N}_$]*";
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s+|r\"[^\"]*\"|r'[^']*'|\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'"
              + ("|\\.\\.|" + NUMBER + "|" + NAME + "|->|\\?\\?|[=!]=|."),
          Pattern.DOTALL);
  private static final Pattern NAME_TOKEN = Pattern.compile(NAME);
  private static final Pattern NUMBER_TOKEN = Pattern.compile(NUMBER);
  private static final Pattern FREEMARKER_NUMBER = Pattern.compile("\\d+(\\.\\d+)?");
  private static final Set<String> KEYWORDS =
      Set.of("true", "false", "as", "in", "using", "gt", "gte", "lt", "lte");
  private static final Set<String> UNSAFE_BUILT_INS =
      Set.of("new", "api", "eval", "eval_json", "evalJson", "interpret");
  private static final Set<String> NAMED_FORMATS = Set.of("computer", "number");

  /** Reads up to the closing bracket; null if there is none before the limit. */
  static @Nullable TemplateTag read(String text, int start, int limit, String closing) {
    List<String> tokens = new ArrayList<>();
    Matcher matcher = TOKEN.matcher(text).region(start, limit);
    int depth = 0;
    while (matcher.find()) {
      String token = matcher.group();
      if (depth <= 0 && token.equals(closing)) {
        return new TemplateTag(tokens, matcher.end());
      }
      depth += "([{".contains(token) ? 1 : ")]}".contains(token) ? -1 : 0;
      tokens.add(token);
    }
    return null;
  }

  static boolean isName(String token) {
    return NAME_TOKEN.matcher(token).matches() && !KEYWORDS.contains(token);
  }

  /** The tokens without blanks. */
  List<String> words() {
    return tokens.stream().filter(token -> !token.isBlank()).toList();
  }

  /** The text for FreeMarker, which knows no exponents and whose ?c ignores our number format. */
  String translated() {
    StringBuilder text = new StringBuilder();
    String previous = "";
    for (String token : tokens) {
      if (NUMBER_TOKEN.matcher(token).matches() && !FREEMARKER_NUMBER.matcher(token).matches()) {
        text.append("('").append(token).append("'?number)");
      } else if (previous.equals("?") && (token.equals("c") || token.equals("cn"))) {
        text.append("string");
      } else if (previous.equals(".")
          && NAMED_FORMATS.contains(token)
          && text.toString().endsWith("?string.")) {
        text.setLength(text.length() - 1);
      } else {
        text.append(token);
      }
      previous = token.isBlank() ? previous : token;
    }
    return text.toString();
  }

  /** Why the tag may not stand in a deck, and what to do; null if it may. */
  @Nullable String violation(String placeholderOpening) {
    List<String> words = words();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      String before = i > 0 ? words.get(i - 1) : "";
      String after = i + 1 < words.size() ? words.get(i + 1) : "";
      if (word.equals("?") && UNSAFE_BUILT_INS.contains(after)) {
        return "?" + after + " is not allowed: a deck may not run code. Remove it.";
      }
      if (word.equals(".") && isName(after) && !isName(before) && !before.matches("[)\\]}]")) {
        return "."
            + after
            + " is not allowed: a deck depends on the study's values only. Remove it.";
      }
      if (word.equals("^") || (word.equals("*") && after.equals("*"))) {
        return "a placeholder has no powers. Multiply, or name the formula under 'define'.";
      }
      if (word.matches("(?s)[\"'].*") && word.contains(placeholderOpening)) {
        return "a placeholder stands inside quoted text. Join the two with +.";
      }
      if (before.equals("string") && after.matches("[\"'].*(,|currency|percent).*")) {
        return "the format " + after + " writes what no solver reads as one number. Remove it.";
      }
    }
    return null;
  }
}
