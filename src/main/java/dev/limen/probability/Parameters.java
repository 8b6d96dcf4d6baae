package dev.limen.probability;

import java.math.BigDecimal;
import java.math.MathContext;

/** Checks on the parameters of distributions, none of which lets NaN through. */
final class Parameters {
  private Parameters() {}

  static void requireFinite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " is " + value + ". Give a finite number.");
    }
  }

  static void requirePositive(String name, double value) {
    requireFinite(name, value);
    if (value <= 0) {
      throw new IllegalArgumentException(name + " is " + show(value) + ". Give a positive number.");
    }
  }

  static void requireRange(double lower, double upper) {
    requireFinite("lower", lower);
    requireFinite("upper", upper);
    if (lower >= upper) {
      throw new IllegalArgumentException(
          "lower (" + show(lower) + ") is not below upper (" + show(upper) + "). Correct them.");
    }
  }

  /** The coefficient of variation of a family that takes positive values only. */
  static double variationOfPositive(String family, double mean, double std) {
    requireFinite("mean", mean);
    if (mean <= 0) {
      throw new IllegalArgumentException(
          ("a %s variable is positive, so its mean cannot be %s. Give a positive mean, and put"
                  + " the sign in the deck or formula.")
              .formatted(family, show(mean)));
    }
    requirePositive("std", std);
    return std / mean;
  }

  /** A number for a message, to six digits. */
  static String show(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    return Math.abs(rounded.scale()) < 10 ? rounded.toPlainString() : rounded.toString();
  }
}
