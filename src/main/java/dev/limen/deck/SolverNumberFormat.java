package dev.limen.deck;

import freemarker.core.TemplateNumberFormat;
import freemarker.template.TemplateModelException;
import freemarker.template.TemplateNumberModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers for solvers: the same text in every locale and on every Java release. */
public final class SolverNumberFormat extends TemplateNumberFormat {
  private static final int EXACT_DIGITS = 17;
  private static final int SAFE_DIGITS = 15;
  private static final int LEAST_PLAIN_EXPONENT = -4;

  private final int width;

  SolverNumberFormat(int width) {
    this.width = width;
  }

  @Override
  public String formatToPlainText(TemplateNumberModel model) throws TemplateModelException {
    Number number = model.getAsNumber();
    try {
      return DoubleArithmetic.isWhole(number)
          ? new BigDecimal(number.toString()).toPlainString()
          : format(number.doubleValue(), width);
    } catch (IllegalArgumentException unwritable) {
      throw new TemplateModelException(unwritable.getMessage(), unwritable);
    }
  }

  @Override
  public boolean isLocaleBound() {
    return false;
  }

  @Override
  public String getDescription() {
    return "a number for the solver";
  }

  /**
   * A finite value with a decimal point: exact if that fits in the width, else with as many digits
   * as do.
   *
   * @throws IllegalArgumentException if the value is not finite or not one digit fits
   */
  public static String format(double value, int width) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(value + " is not a finite number");
    }
    BigDecimal exact = new BigDecimal(value);
    for (int digits = digitsToRestore(exact, value); digits > 0; digits--) {
      BigDecimal rounded = round(exact, digits);
      int exponent = rounded.precision() - rounded.scale() - 1;
      if (exponent >= LEAST_PLAIN_EXPONENT && exponent < SAFE_DIGITS) {
        String plain = rounded.toPlainString() + (rounded.scale() > 0 ? "" : ".0");
        if (plain.length() <= width) {
          return plain;
        }
      }
      BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent);
      String text = mantissa.toPlainString() + (mantissa.scale() > 0 ? "E" : ".0E") + exponent;
      if (text.length() <= width) {
        return text;
      }
    }
    throw new IllegalArgumentException(value + " does not fit in " + width + " characters");
  }

  private static int digitsToRestore(BigDecimal exact, double value) {
    int digits = SAFE_DIGITS;
    while (digits < EXACT_DIGITS && Double.parseDouble(round(exact, digits).toString()) != value) {
      digits++;
    }
    return digits;
  }

  private static BigDecimal round(BigDecimal exact, int digits) {
    BigDecimal nearest = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    boolean overflows =
        nearest.precision() - nearest.scale() > 308 && Double.isInfinite(nearest.doubleValue());
    return (overflows ? exact.round(new MathContext(digits, RoundingMode.DOWN)) : nearest)
        .stripTrailingZeros();
  }
}
