package dev.limen.oracle;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.statistics.distribution.TDistribution;

/** Test data, of which those outside two bounds are known only to lie beyond them. */
record TestSeries(double[] values, double from, double to) {
  private static final double IMPOSSIBLE = -1e9;
  private static final int RESTARTS = 4;

  /** One value from each of some equal shares of the probability, so that a best fit exists. */
  static TestSeries draw(Law law, Random random) {
    int n = random.nextInt(15, 41);
    return new TestSeries(
        IntStream.range(0, n)
            .mapToDouble(i -> law.quantile((i + random.nextDouble(0.2, 0.8)) / n))
            .toArray(),
        random.nextInt(5) == 0 ? law.quantile(0.15) : Double.NEGATIVE_INFINITY,
        random.nextInt(3) == 0 ? law.quantile(0.8) : Double.POSITIVE_INFINITY);
  }

  boolean isCensored() {
    return Double.isFinite(from) || Double.isFinite(to);
  }

  boolean liesIn(double low, double high) {
    return Arrays.stream(values)
        .map(x -> Math.max(from, Math.min(to, x)))
        .allMatch(x -> low <= x && x <= high);
  }

  String table() {
    return Arrays.stream(values)
        .mapToObj(x -> x < from ? "<" + from : x > to ? ">" + to : String.valueOf(x))
        .collect(Collectors.joining("\n", "result\n", "\n"));
  }

  /**
   * Student's t for one more value of a normal variable, or of a lognormal one above a location.
   */
  Law predictive(boolean logarithmic, double location) {
    double[] y =
        logarithmic ? Arrays.stream(values).map(x -> Math.log(x - location)).toArray() : values;
    Law t =
        Law.tabulated(TDistribution.of(y.length - 1))
            .affine(StatUtils.mean(y), Math.sqrt(StatUtils.variance(y) * (1 + 1.0 / y.length)));
    return logarithmic ? t.exp().affine(location, 1) : t;
  }

  /** The likeliest member, given that only values within a range are recorded. */
  double[] fit(TextbookFamily family, double[] start, double low, double high) {
    double[] best = start.clone();
    // The likelihood is level while an end lies outside the range, which would stop the search.
    if (family == TextbookFamily.UNIFORM) {
      best[0] = values[0] - 2 * width();
      best[1] = values[values.length - 1] - best[0] + 2 * width();
    } else if (family == TextbookFamily.PARETO) {
      best[1] = values[0] - 2 * width();
    }
    for (int restart = 0; restart < RESTARTS; restart++) {
      double[] centre = best;
      int free = family.fitted().length;
      double[] sides = new double[free];
      Arrays.fill(sides, restart % 2 == 0 ? 0.05 : -0.05);
      // A lower end that moved up would pass the least value, where the likelihood gives no lead.
      sides[0] = -0.02 / Math.pow(10, restart);
      double[] step =
          new SimplexOptimizer(0, 1e-7)
              .optimize(
                  new MaxEval(100_000),
                  new ObjectiveFunction(
                      trial -> logLikelihood(family, moved(family, centre, trial), low, high)),
                  GoalType.MAXIMIZE,
                  new InitialGuess(new double[free]),
                  new NelderMeadSimplex(sides))
              .getPoint();
      best = moved(family, centre, step);
    }
    return best;
  }

  /** Of the differences that give a density. */
  private double width() {
    return 1e-5 * (values[values.length - 1] - values[0]);
  }

  private static double[] moved(TextbookFamily family, double[] member, double[] step) {
    double[] moved = member.clone();
    for (int i = 0; i < step.length; i++) {
      int which = family.fitted()[i];
      moved[which] += step[i] * (which < 2 ? member[1] : Math.max(1, member[which]));
    }
    return moved;
  }

  private double logLikelihood(TextbookFamily family, double[] member, double low, double high) {
    try {
      Law law = family.law(member, Law::of).cut(low, high);
      double h = width();
      double sum = 0;
      for (double x : values) {
        sum +=
            Math.log(
                x < from
                    ? law.cdf(from)
                    : x > to ? 1 - law.cdf(to) : law.cdf(x + h) - law.cdf(x - h));
      }
      return sum > IMPOSSIBLE ? sum : IMPOSSIBLE;
    } catch (IllegalArgumentException outsideTheFamily) {
      return IMPOSSIBLE;
    }
  }
}
