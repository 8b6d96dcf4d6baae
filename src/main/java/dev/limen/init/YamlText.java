package dev.limen.init;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes what comes from a deck so that YAML reads it as the same text or number. */
final class YamlText {
  private static final Pattern PLAIN =
      Pattern.compile("(?!(?i:true|false|null|yes|no|on|off|y|n)$)[A-Za-z][-\\w./]*");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^A-Za-z0-9]");

  private YamlText() {}

  static String text(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    if (!UNPRINTABLE.matcher(text).find()) {
      return "'" + text.replace("'", "''") + "'";
    }
    Matcher special = NOT_ALPHANUMERIC.matcher(text);
    return '"' + special.replaceAll(c -> "\\\\U%08X".formatted(c.group().codePointAt(0))) + '"';
  }

  /**
   * The entries of a map in flow style, whose values are texts, whole numbers or lists of those.
   */
  static String entries(Map<String, Object> map) {
    return map.entrySet().stream()
        .map(entry -> entry.getKey() + ": " + value(entry.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String value(Object value) {
    return value instanceof String string ? text(string) : value.toString();
  }

  /** Older readers of YAML want a sign on an exponent. */
  static String number(double value) {
    return DraftVariable.text(value).replaceFirst("E(?=\\d)", "e+").replace('E', 'e');
  }

  /** Text that stays on its comment's line. */
  static String comment(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }
}
