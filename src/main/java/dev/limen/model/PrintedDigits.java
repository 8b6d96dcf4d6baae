package dev.limen.model;

import java.util.HashSet;
import java.util.Set;

/**
 * Learns how finely a solver prints one output. A single value can mislead, as many formats drop
 * trailing zeros: the most digits and the finest place seen so far tell better.
 */
public final class PrintedDigits {
  /** Assumed until enough values are seen: what C's {@code %g} prints. */
  private static final int USUAL_DIGITS = 6;

  private static final int ENOUGH_VALUES = 2;

  private final Set<Double> firstValues = new HashSet<>();
  private int mostDigits;
  private double finestPlace = Double.POSITIVE_INFINITY;

  public void learn(OutputValue printed) {
    if (printed.value() == 0 || printed.resolution() == 0) {
      return;
    }
    if (firstValues.size() < ENOUGH_VALUES) {
      firstValues.add(printed.value());
    }
    long digits = Math.round(magnitude(printed) + 1 - Math.log10(printed.resolution()));
    mostDigits = Math.max(mostDigits, (int) digits);
    finestPlace = Math.min(finestPlace, printed.resolution());
  }

  /** One unit in the last place that the solver would have printed of this value. */
  public double resolution(OutputValue printed) {
    if (printed.value() == 0) {
      return firstValues.isEmpty() ? 0 : Math.min(printed.resolution(), finestPlace);
    }
    boolean looksExact = firstValues.size() < ENOUGH_VALUES && mostDigits < 4;
    double byDigits =
        Math.pow(10, magnitude(printed) + 1 - (looksExact ? USUAL_DIGITS : mostDigits));
    return Math.min(printed.resolution(), looksExact ? byDigits : Math.max(byDigits, finestPlace));
  }

  /** Whether the values have too few digits to show their format. */
  public boolean isRound() {
    return mostDigits < USUAL_DIGITS;
  }

  private static double magnitude(OutputValue printed) {
    return Math.floor(Math.log10(Math.abs(printed.value())));
  }
}
