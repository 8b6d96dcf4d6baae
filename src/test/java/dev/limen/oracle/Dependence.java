package dev.limen.oracle;

import java.util.Random;

/**
 * How a variable follows an earlier one: it is moved by a multiple of that, or else stretched by a
 * factor between 0.7 and 1.3. Each method for a formula has its counterpart for numbers.
 */
record Dependence(int parent, double slope, double centre, double width) {
  static final Dependence NONE = new Dependence(-1, 0, 0, 0);

  static Dependence draw(int parent, Law of, double ownSpread, boolean mayMove, Random random) {
    return mayMove && random.nextBoolean()
        ? new Dependence(parent, random.nextDouble(-1, 1) * ownSpread / of.spread(), 0, 0)
        : new Dependence(parent, 0, of.quantile(0.5), of.spread());
  }

  boolean moves() {
    return slope != 0;
  }

  /** The formula for a mean, a quantile or an end. */
  String position(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return moves() ? "%s + (%s)*x%s".formatted(value, slope, parent) : length(value);
  }

  /** The formula for a scale or a count. */
  String length(double value) {
    return width == 0
        ? String.valueOf(value)
        : "%s*(1 + 0.3*tanh((x%s - (%s))/%s))".formatted(value, parent, centre, width);
  }

  double shift(double[] earlier) {
    return moves() ? slope * earlier[parent] : 0;
  }

  double factor(double[] earlier) {
    return width == 0 ? 1 : 1 + 0.3 * Math.tanh((earlier[parent] - centre) / width);
  }
}
