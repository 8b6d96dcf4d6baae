package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Points with the logarithms of their weights, which sharp evidence would make too small to hold.
 */
record LogWeightedSample(double[][] points, double[] logWeights) {

  static double logSum(double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - largest);
    }
    return Double.isFinite(largest) ? largest + Math.log(sum) : largest;
  }

  int size() {
    return points.length;
  }

  LogWeightedSample times(double[] logFactors) {
    return new LogWeightedSample(points, Vectors.plus(logWeights, 1, logFactors));
  }

  /**
   * Weighted by the likelihoods, and without the points that they rule out, which cost no further
   * run.
   */
  LogWeightedSample given(List<Condition> conditions, Situation.Evaluator evaluator) {
    LogWeightedSample left = this;
    for (Condition condition : conditions) {
      double[] formulas = evaluator.values(condition.situation(), left.points);
      left =
          left.times(Arrays.stream(formulas).map(condition.finding()::logLikelihood).toArray())
              .possible();
    }
    return left;
  }

  private LogWeightedSample possible() {
    int[] kept =
        IntStream.range(0, size()).filter(i -> logWeights[i] > Double.NEGATIVE_INFINITY).toArray();
    return new LogWeightedSample(
        Arrays.stream(kept).mapToObj(i -> points[i]).toArray(double[][]::new),
        Arrays.stream(kept).mapToDouble(i -> logWeights[i]).toArray());
  }

  double logTotal() {
    return logSum(logWeights);
  }

  /** The weights, as they add up to 1; or all zero. */
  double[] shares() {
    double total = logTotal();
    return Vectors.of(size(), i -> Double.isFinite(total) ? Math.exp(logWeights[i] - total) : 0);
  }

  /** Kish's number of equal weights that would give the same precision. */
  double effectiveCount() {
    double[] shares = shares();
    double squares = Vectors.dot(shares, shares);
    return squares > 0 ? 1 / squares : 0;
  }

  /** The weighted mean of one or more points. */
  double[] centre() {
    return Vectors.combine(shares(), points, points[0].length);
  }

  /** Equally likely points, with repeats; none if no point has a weight. */
  List<double[]> resampled(int count, RandomStream random) {
    int[] counts = effectiveCount() > 0 ? random.counts(shares(), count) : new int[0];
    return IntStream.range(0, counts.length)
        .boxed()
        .flatMap(i -> Collections.nCopies(counts[i], points[i]).stream())
        .toList();
  }
}
