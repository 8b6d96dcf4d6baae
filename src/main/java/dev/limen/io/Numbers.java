package dev.limen.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Figures as people read them, the same in every locale. A missing one is a dash. */
public final class Numbers {
  private static final String MISSING = "-";

  private Numbers() {}

  public static String beta(@Nullable Double beta) {
    return beta == null ? MISSING : String.format(Locale.ROOT, "%.3f", beta);
  }

  /** Three digits, as in {@code 1.52e-3} and {@code 0.841}; more where they would round to 1. */
  public static String probability(@Nullable Double pf) {
    if (pf == null) {
      return MISSING;
    }
    if (pf == 0 || pf > 0.99) {
      return quantity(pf);
    }
    return pf >= 0.1 ? String.format(Locale.ROOT, "%.3f", pf) : scientific(pf, 3);
  }

  public static String interval(@Nullable List<Double> ends) {
    return ends == null ? MISSING : probability(ends.get(0)) + " to " + probability(ends.get(1));
  }

  /** A physical value to six digits. */
  public static String quantity(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value != 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7)) {
      return scientific(value, 6).replaceFirst("\\.?0*e", "e");
    }
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  /** To four digits. */
  public static String rounded(double value) {
    return quantity(
        Double.isFinite(value) ? new BigDecimal(value, new MathContext(4)).doubleValue() : value);
  }

  /** As in {@code b = 250, h = 200}. */
  public static String settings(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(each -> each.getKey() + " = " + quantity(each.getValue()))
        .collect(Collectors.joining(", "));
  }

  public static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  /** A time in the one unit that suits it. */
  public static String duration(double seconds) {
    if (seconds < 90) {
      return String.format(
          Locale.ROOT,
          seconds < 10 && seconds != Math.rint(seconds) ? "%.2f s" : "%.0f s",
          seconds);
    }
    return seconds < 5400
        ? String.format(Locale.ROOT, "%.0f min", seconds / 60)
        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }

  /** A count with its noun: {@code 1 run}, {@code 2 runs}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String scientific(double value, int digits) {
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)
        .replaceFirst("e\\+?(-?)0?", "e$1");
  }
}
