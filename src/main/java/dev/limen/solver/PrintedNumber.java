package dev.limen.solver;

import dev.limen.model.OutputValue;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads numbers as C, Fortran, Tcl and Python print them. */
public final class PrintedNumber {
  private static final Pattern INFINITE =
      Pattern.compile("(?i)[+-]?(?:inf|infinity|1\\.#INF[\\dE+]*)");
  private static final Pattern NOT_A_NUMBER =
      Pattern.compile("(?i)[+-]?(?:[qs]?nan(?:\\(\\w*\\))?|1\\.#(?:IND|[QS]NAN)[\\dE+]*)");
  private static final int EXACT_DIGITS = 15;
  private static final int EXACT_POWER = 22;
  private static final int LARGEST_POWER = 330;
  private static final int NO_EXPONENT = Integer.MIN_VALUE;
  private static final double[] POWERS_OF_TEN =
      IntStream.rangeClosed(-LARGEST_POWER, LARGEST_POWER)
          .mapToDouble(power -> Double.parseDouble("1e" + power))
          .toArray();

  private PrintedNumber() {}

  /**
   * The number that the whole text spells, or null. Besides the usual forms it may be {@code
   * 2.1D5}, {@code 1.000000-120} (Fortran drops the E of a three-digit exponent), or a word for NaN
   * or infinity.
   */
  public static @Nullable OutputValue parse(String text) {
    return parse(text, 0, text.length());
  }

  public static @Nullable OutputValue parse(String text, int from, int to) {
    boolean negative = from < to && isMinus(text.charAt(from));
    int first = negative || (from < to && text.charAt(from) == '+') ? from + 1 : from;
    int point = -1;
    int at = first;
    long mantissa = 0;
    for (; at < to; at++) {
      char character = text.charAt(at);
      if (isDigit(character)) {
        mantissa = 10 * mantissa + (character - '0');
      } else if (character == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int digits = at - first - (point < 0 ? 0 : 1);
    int exponent = at == to ? 0 : exponent(text, at, to, point >= 0);
    if (digits == 0 || exponent == NO_EXPONENT) {
      return word(text.substring(from, to));
    }
    int power = exponent - (point < 0 ? 0 : at - point - 1);
    double size =
        digits <= EXACT_DIGITS && Math.abs(power) <= EXACT_POWER
            ? scale(mantissa, power)
            : Double.parseDouble(text.substring(first, at) + "e" + exponent);
    return new OutputValue(negative ? -size : size, powerOfTen(power));
  }

  public static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isMinus(char character) {
    return character == '-' || character == '\u2212';
  }

  private static int exponent(String text, int from, int to, boolean afterPoint) {
    boolean lettered = "eEdD".indexOf(text.charAt(from)) >= 0;
    int at = lettered ? from + 1 : from;
    boolean negative = at < to && isMinus(text.charAt(at));
    boolean signed = negative || (at < to && text.charAt(at) == '+');
    at += signed ? 1 : 0;
    if (lettered ? at == to || to - at > 4 : !(afterPoint && signed && to - at == 3)) {
      return NO_EXPONENT;
    }
    int exponent = 0;
    for (; at < to; at++) {
      if (!isDigit(text.charAt(at))) {
        return NO_EXPONENT;
      }
      exponent = 10 * exponent + (text.charAt(at) - '0');
    }
    return negative ? -exponent : exponent;
  }

  // Both operands are exact, so the one rounding gives what Double.parseDouble would.
  private static double scale(long mantissa, int power) {
    return power < 0 ? mantissa / powerOfTen(-power) : mantissa * powerOfTen(power);
  }

  private static double powerOfTen(int power) {
    return POWERS_OF_TEN[LARGEST_POWER + Math.max(-LARGEST_POWER, Math.min(308, power))];
  }

  private static @Nullable OutputValue word(String text) {
    if (INFINITE.matcher(text).matches()) {
      return new OutputValue(
          text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, 0);
    }
    return NOT_A_NUMBER.matcher(text).matches() ? new OutputValue(Double.NaN, 0) : null;
  }
}
