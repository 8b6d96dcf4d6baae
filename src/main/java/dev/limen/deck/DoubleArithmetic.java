package dev.limen.deck;

import freemarker.core.ArithmeticEngine;
import freemarker.template.TemplateModelException;
import java.math.BigDecimal;

/**
 * Arithmetic in doubles, where FreeMarker's own cuts quotients to 12 decimals. Sums and products of
 * whole numbers stay whole, so that a loop can count nodes; a study's values are never whole.
 */
final class DoubleArithmetic extends ArithmeticEngine {
  private static final double LARGEST_WHOLE = 1e15;

  /** True of loop counters, literals without a point, and what ?int and ?round give. */
  static boolean isWhole(Number number) {
    return number instanceof Integer
        || number instanceof Long
        || (number instanceof BigDecimal decimal && decimal.scale() <= 0);
  }

  @Override
  public int compareNumbers(Number first, Number second) {
    return (int) Math.signum(first.doubleValue() - second.doubleValue());
  }

  @Override
  public Number add(Number first, Number second) throws TemplateModelException {
    return like(first, second, first.doubleValue() + second.doubleValue());
  }

  @Override
  public Number subtract(Number first, Number second) throws TemplateModelException {
    return like(first, second, first.doubleValue() - second.doubleValue());
  }

  @Override
  public Number multiply(Number first, Number second) throws TemplateModelException {
    return like(first, second, first.doubleValue() * second.doubleValue());
  }

  @Override
  public Number divide(Number first, Number second) throws TemplateModelException {
    return finite(first.doubleValue() / second.doubleValue());
  }

  @Override
  public Number modulus(Number first, Number second) throws TemplateModelException {
    return like(first, second, first.doubleValue() % second.doubleValue());
  }

  @Override
  public Number toNumber(String text) {
    if (text.matches("[-+]?\\d{1,15}")) {
      return Long.valueOf(text);
    }
    return Double.valueOf(text.replace('d', 'e').replace('D', 'e'));
  }

  private static Number like(Number first, Number second, double result)
      throws TemplateModelException {
    if (isWhole(first) && isWhole(second) && Math.abs(result) < LARGEST_WHOLE) {
      return (long) result;
    }
    return finite(result);
  }

  private static Double finite(double result) throws TemplateModelException {
    if (!Double.isFinite(result)) {
      throw new TemplateModelException(result + " is not a finite number");
    }
    return result;
  }
}
