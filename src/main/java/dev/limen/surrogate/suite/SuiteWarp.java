package dev.limen.surrogate.suite;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Replaces a response of one sign by the intensity that has the same rank among the runs. That
 * closes a jump, as of an acceleration at an impact, and opens a plateau.
 *
 * @param from knots in the logarithm of the response
 * @param to what each becomes
 */
record SuiteWarp(double[] from, double[] to) {
  private static final int RUNS_PER_KNOT = 6;
  private static final int MOST_KNOTS = 12;
  private static final double LEAST_SLOPE = 0.02;
  private static final double MOST_SLOPE = 5;
  private static final double UNEVEN = 5;

  /** Empty with few runs, or with a response that is zero or has both signs. */
  static Optional<SuiteWarp> of(List<SuiteRun> runs) {
    List<SuiteRun> exact = runs.stream().filter(SuiteRun::isExact).toList();
    int knots = Math.min(MOST_KNOTS, exact.size() / RUNS_PER_KNOT);
    if (knots < 3 || runs.stream().anyMatch(run -> run.value() * exact.get(0).value() <= 0)) {
      return Optional.empty();
    }
    double[] sizes = exact.stream().mapToDouble(run -> Math.log(Math.abs(run.value()))).toArray();
    double[] levels = exact.stream().mapToDouble(run -> run.point().level()).toArray();
    double[] from = Vectors.of(knots, k -> StatUtils.percentile(sizes, 100 * (k + 0.5) / knots));
    double[] ranks = Vectors.of(knots, k -> StatUtils.percentile(levels, 100 * (k + 0.5) / knots));
    double[] to = new double[knots];
    for (int k = 1; k < knots; k++) {
      from[k] = Math.max(from[k], from[k - 1] + 1e-6);
      double width = from[k] - from[k - 1];
      double slope = (ranks[k] - ranks[k - 1]) / width;
      to[k] = to[k - 1] + width * Math.max(LEAST_SLOPE, Math.min(MOST_SLOPE, slope));
    }
    return Optional.of(new SuiteWarp(from, to));
  }

  SuiteRun apply(SuiteRun run) {
    return new SuiteRun(run.point(), between(from, to, run.value()), run.isBound(), run.isLost());
  }

  double undo(double value) {
    return between(to, from, value);
  }

  /** Whether the response doubles in some stretch far faster than in another. */
  boolean closesJump() {
    double steepest = StatUtils.max(Vectors.of(from.length - 1, this::slopeOf));
    return IntStream.range(0, from.length - 1)
        .anyMatch(k -> from[k + 1] - from[k] > Math.log(2) && UNEVEN * slopeOf(k) < steepest);
  }

  /** Of the logarithms. */
  double slope(double value) {
    return slopeOf(stretch(from, value));
  }

  private double slopeOf(int k) {

    return (to[k + 1] - to[k]) / (from[k + 1] - from[k]);
  }

  private static double between(double[] x, double[] y, double value) {
    int k = stretch(x, value);
    double share = (Math.log(Math.abs(value)) - x[k]) / (x[k + 1] - x[k]);
    return Math.copySign(Math.exp(y[k] + share * (y[k + 1] - y[k])), value);
  }

  private static int stretch(double[] knots, double value) {
    int found = Arrays.binarySearch(knots, Math.log(Math.abs(value)));
    return Math.max(0, Math.min(knots.length - 2, found < 0 ? -found - 2 : found));
  }
}
