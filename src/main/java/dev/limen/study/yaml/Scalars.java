package dev.limen.study.yaml;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads single values as people type them. A refusal's message gives the cause and the fix. */
public final class Scalars {
  /** What editors accept where a number belongs: the forms of both numbers and counts. */
  static final String NUMBER_SYNTAX = "^[+-]?(\\d[\\d_]*\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)? ?%?$";

  private static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)";
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?" + UNSIGNED + "(?:[eEdD][+-]?\\d{1,4})?) ?(%?)");
  private static final Pattern COMMA_NUMBER = Pattern.compile("[+-]?[\\d.]++,[\\d,.]++.*");
  private static final Pattern TIME_PART =
      Pattern.compile(
          "\\G\\s*("
              + UNSIGNED
              + ")\\s*(ms|seconds?|secs?|s|minutes?|mins?|m|hours?|hrs?|h|days?|d)(?![a-z])");
  private static final Pattern SIZE = Pattern.compile("(" + UNSIGNED + ")\\s*([kmgt]?)(i?)b?");
  private static final double LARGEST_EXACT_COUNT = 0x1p53;
  private static final double LONGEST_SECONDS = 100 * 365 * 86_400.0;

  private Scalars() {}

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text.strip().replace('\u2212', '-').replace('\u2013', '-')).matches();
  }

  public static double number(String text) {
    // Word processors turn a minus into U+2212 or an en dash.
    Matcher number = NUMBER.matcher(text.strip().replace('\u2212', '-').replace('\u2013', '-'));
    if (!number.matches()) {
      throw COMMA_NUMBER.matcher(text).matches()
          ? new IllegalArgumentException(commaError(text))
          : refusal(text, "is not a number. Write it like 210000, 0.05 or 2.1e5, with no unit.");
    }
    BigDecimal exact = new BigDecimal(number.group(1).replaceAll("[dD]", "e"));
    double value = exact.scaleByPowerOfTen(number.group(2).isEmpty() ? 0 : -2).doubleValue();
    if (Double.isInfinite(value)) {
      throw refusal(text, "is too large. Stay below 1e308.");
    }
    return value;
  }

  static String commaError(String text) {
    return ("'%s' has a comma in a number. Write a decimal point instead of a decimal comma, and"
            + " no thousands separator; between two values, put a space after the comma.")
        .formatted(text);
  }

  /** A whole number, which may be written {@code 1e6} or {@code 1_000_000}. */
  public static long count(String text) {
    String digits = text.strip().replace("_", "");
    if (digits.matches("[+-]?\\d{1,18}")) {
      return Long.parseLong(digits);
    }
    double value =
        NUMBER.matcher(digits).matches() || digits.contains(",") ? number(digits) : Double.NaN;
    if (value != Math.rint(value) || Math.abs(value) > LARGEST_EXACT_COUNT) {
      throw refusal(text, "is not a whole number below 9e15. Write one like 500 or 1e6.");
    }
    return (long) value;
  }

  static int smallCount(String text) {
    long value = count(text);
    if (value != (int) value) {
      throw refusal(text, "is too large. Stay below 2e9.");
    }
    return (int) value;
  }

  /** A positive time: parts with units such as {@code 1h30m}, or plain seconds. */
  public static Duration duration(String text) {
    String time = text.strip().toLowerCase(Locale.ROOT);
    String withUnit = time.matches(UNSIGNED) ? time + "s" : time;
    Matcher part = TIME_PART.matcher(withUnit);
    double seconds = 0;
    int end = 0;
    while (part.find()) {
      seconds += Double.parseDouble(part.group(1)) * secondsIn(part.group(2));
      end = part.end();
    }
    if (end < withUnit.length() || seconds < 1e-3 || seconds > LONGEST_SECONDS) {
      throw refusal(text, "is not a positive time. Write it like 90s, 10m, 1h30m or 2d.");
    }
    return Duration.ofMillis(Math.round(seconds * 1000));
  }

  private static double secondsIn(String unit) {
    return switch (unit.charAt(0)) {
      case 'd' -> 86_400;
      case 'h' -> 3600;
      case 'm' -> unit.equals("ms") ? 1e-3 : 60;
      default -> 1;
    };
  }

  /** A size in bytes, such as {@code 500MB} or {@code 2GiB}. */
  public static long bytes(String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw refusal(text, "is not a size. Write it like 500MB or 2GB.");
    }
    int power = size.group(2).isEmpty() ? 0 : "kmgt".indexOf(size.group(2)) + 1;
    return Math.round(
        Double.parseDouble(size.group(1)) * Math.pow(size.group(3).isEmpty() ? 1000 : 1024, power));
  }

  /** The option whose keyword the text spells, in any letter case. */
  public static <T> T choice(String text, List<T> options, Function<T, String> keyword) {
    for (T option : options) {
      if (Spelling.fold(keyword.apply(option)).equals(Spelling.fold(text))) {
        return option;
      }
    }
    List<String> known = options.stream().map(keyword).toList();
    throw refusal(text, "is unknown. " + Spelling.suggest(text, known));
  }

  /** What a reader throws to refuse a text. */
  public static IllegalArgumentException refusal(String text, String why) {
    return new IllegalArgumentException("'" + text + "' " + why);
  }
}
