package dev.limen.surrogate.suite;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The scale on which a response to shaking is learned: w = −ln(1/y + 1/c). It is the logarithm for
 * small y. Near collapse, where y grows without bound, w stays nearly linear in the logarithm of
 * the intensity. A response of both signs has the scale asinh(y / unit).
 *
 * @param unit a usual response, with its sign
 * @param startsAtZero as a plastic strain does. A zero then shows only that w is not above zero
 * @param ceiling ln(c / unit)
 */
record SuiteScale(
    double unit, boolean hasOneSign, boolean startsAtZero, double ceiling, SuiteWarp warp) {
  /** Stands for an infinite response, as a multiple of c. */
  private static final double FAR = 1e6;

  static SuiteScale of(double[] values) {
    double[] sizes = Arrays.stream(values).map(Math::abs).filter(y -> y > 0).sorted().toArray();
    double usual = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
    boolean negative = Arrays.stream(values).allMatch(y -> y <= 0);
    boolean isOneSided = negative || Arrays.stream(values).allMatch(y -> y >= 0);
    boolean hasOneSign = isOneSided && sizes.length == values.length;
    double largest = sizes.length == 0 ? 1 : sizes[sizes.length - 1];
    return new SuiteScale(
        (negative ? -usual : usual) / (hasOneSign ? 1 : 2),
        hasOneSign,
        isOneSided && !hasOneSign && sizes.length > 0,
        Math.log(largest / usual),
        SuiteWarp.NONE);
  }

  SuiteScale with(double raise, SuiteWarp other) {
    return new SuiteScale(unit, hasOneSign, startsAtZero, ceiling + raise, other);
  }

  double of(double value) {
    return warp.stretch(this::plain, value);
  }

  /** The derivative of {@link #of} by the ceiling. */
  double byCeiling(double value) {
    return warp.stretch(this::saturation, value);
  }

  /** Before the warp. */
  double plain(double value) {
    double y = value / unit;
    return hasOneSign ? -Math.log(1 / y + Math.exp(-ceiling)) : FastMath.asinh(y);
  }

  /** The derivative of w by the ceiling; and that of ln(dw/dy). */
  double saturation(double value) {
    return hasOneSign ? 1 / (1 + Math.exp(ceiling) * unit / value) : 0;
  }

  /** The part of ln(dw/dy) that depends on the ceiling. */
  double logSlope(double value) {
    return Math.log1p(-saturation(value));
  }

  /** From w back to the response. */
  DoubleUnaryOperator inverse() {
    double least = Math.exp(-ceiling);
    DoubleUnaryOperator plain =
        hasOneSign
            ? w -> unit / Math.max(least / FAR, Math.exp(-w) - least)
            : w -> unit * Math.sinh(startsAtZero ? Math.max(0, w) : w);
    return warp.inverse(this::plain).andThen(plain);
  }
}
