package dev.limen.expression;

import java.util.function.DoubleBinaryOperator;

/** An operation on two values. A comparison gives 1 or 0. */
enum Operator {
  ADD((a, b) -> a + b),
  SUBTRACT((a, b) -> a - b),
  MULTIPLY((a, b) -> a * b),
  DIVIDE((a, b) -> a / b),
  POWER((a, b) -> Double.isNaN(a) ? a : Math.pow(a, b)),
  LESS((a, b) -> truth(a < b, a, b)),
  LESS_OR_EQUAL((a, b) -> truth(a <= b, a, b)),
  GREATER((a, b) -> truth(a > b, a, b)),
  GREATER_OR_EQUAL((a, b) -> truth(a >= b, a, b)),
  EQUAL((a, b) -> truth(a == b, a, b)),
  UNEQUAL((a, b) -> truth(a != b, a, b)),
  MIN(Math::min),
  MAX(Math::max),
  ATAN2(Math::atan2);

  @SuppressWarnings("ImmutableEnumChecker") // The functions above have no state.
  private final DoubleBinaryOperator function;

  Operator(DoubleBinaryOperator function) {
    this.function = function;
  }

  double apply(double left, double right) {
    return function.applyAsDouble(left, right);
  }

  private static double truth(boolean holds, double left, double right) {
    if (Double.isNaN(left) || Double.isNaN(right)) {
      return Double.NaN;
    }
    return holds ? 1 : 0;
  }
}
