package dev.limen.oracle;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A variable with a random choice of features: its keys, and what the manual says that they mean.
 *
 * @param single one value after any cut, before the maximum and any dependence
 * @param substitute for a variable without moments, the one to which a correlation refers
 */
record DrawnVariable(
    String keys,
    Law single,
    double count,
    Dependence on,
    @Nullable TestSeries data,
    @Nullable Law substitute) {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  static DrawnVariable discrete(Random random) {
    double[] values = random.doubles(3, -5, 20).toArray();
    double first = random.nextDouble(0.2, 0.4);
    double second = random.nextDouble(0.2, 0.4);
    String keys =
        "distribution: discrete, values: %s, probabilities: %s"
            .formatted(Arrays.toString(values), List.of(first, second, 1 - first - second));
    Law law = new Law(x -> Double.NaN, p -> values[p < first ? 0 : p < first + second ? 1 : 2]);
    return new DrawnVariable(keys, law, 1, Dependence.NONE, null, null);
  }

  /** It may depend on one of the earlier variables. */
  static DrawnVariable continuous(String name, List<DrawnVariable> earlier, Random random) {
    List<TextbookFamily> families = List.of(TextbookFamily.values());
    TextbookFamily family = families.get(random.nextInt(families.size()));
    boolean fitted = random.nextInt(3) == 0;
    double[] member = family.draw(random);
    if (family == TextbookFamily.TRIANGULAR && (fitted || random.nextBoolean())) {
      member[2] = 0.5;
    }
    boolean mayBeHeavy = family == TextbookFamily.GEV || family == TextbookFamily.GPD;
    if (fitted && mayBeHeavy && random.nextBoolean()) {
      member[2] = 0.8;
    }
    Law whole = family.law(member);
    Dependence on = Dependence.NONE;
    if (!fitted && !earlier.isEmpty() && random.nextInt(5) < 2) {
      int parent = random.nextInt(earlier.size());
      boolean mayMove = family != TextbookFamily.PARETO;
      on = Dependence.draw(parent, earlier.get(parent).law(), whole.spread(), mayMove, random);
    }
    double low = random.nextInt(3) == 0 ? whole.quantile(random.nextDouble(0.08, 0.2)) : -OPEN;
    double high = random.nextInt(4) == 0 ? whole.quantile(random.nextDouble(0.85, 0.92)) : OPEN;
    boolean cut = low > -OPEN || high < OPEN;
    int count = random.nextInt(3) == 0 ? random.nextInt(2, 51) : 1;
    String keys =
        "distribution: "
            + family.keyword()
            + (cut ? ", truncate: [%s, %s]".formatted(on.position(low), on.position(high)) : "")
            + (count > 1 ? ", max_of: " + on.length(count) : "");
    Wording wording = new Wording(family, member, on);
    if (!fitted) {
      keys += ", " + wording.any(whole, random);
      return new DrawnVariable(keys, whole.cut(low, high), count, on, null, null);
    }

    keys += ", data: " + name + ".csv" + wording.ends();
    TestSeries data = TestSeries.draw(random.nextBoolean() ? whole.cut(low, high) : whole, random);
    boolean recordedInCut = cut && data.liesIn(low, high);
    double[] likeliest =
        recordedInCut ? data.fit(family, member, low, high) : data.fit(family, member, -OPEN, OPEN);
    Law fit = family.law(likeliest).cut(low, high);
    if (mayBeHeavy && high == OPEN && likeliest[2] > 0.25) {
      // Just below a shape of 0.5, the variance is beyond this quadrature.
      return likeliest[2] < 0.51
          ? continuous(name, earlier, random)
          : new DrawnVariable(keys, fit, count, on, data, Law.of(Law.NORMAL));
    }
    boolean logarithmic = family == TextbookFamily.LOGNORMAL;
    if (recordedInCut || data.isCensored() || !(logarithmic || family == TextbookFamily.NORMAL)) {
      return new DrawnVariable(keys, fit, count, on, data, null);
    }
    Law predictive = data.predictive(logarithmic, member[0]).cut(low, high);
    return new DrawnVariable(
        keys, predictive, count, on, data, logarithmic && high == OPEN ? fit.maxOf(count) : null);
  }

  boolean isDiscrete() {
    return keys.contains("discrete");
  }

  boolean isDependent() {
    return !on.equals(Dependence.NONE);
  }

  /** Leaves out any dependence. */
  Law law() {
    return single.maxOf(count);
  }

  Law given(double[] earlier) {
    double factor = on.factor(earlier);
    return single.maxOf(count > 1 ? count * factor : 1).affine(on.shift(earlier), factor);
  }

  Law forCorrelation() {
    return substitute == null ? law() : substitute;
  }
}
