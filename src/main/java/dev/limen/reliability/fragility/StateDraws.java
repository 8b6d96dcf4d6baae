package dev.limen.reliability.fragility;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * What is known of one limit state, as equally likely draws.
 *
 * @param curves by draw and stripe, the probability that it is reached
 * @param rates by draw, from the stripes alone
 * @param withoutLoss the same, if the points without an answer were safe
 * @param ofRecords the deviation of the rate's logarithm between suites of this size; NaN for one
 *     record
 * @param ofSample the deviation of the rate between samples of structures
 */
public record StateDraws(
    double[][] curves, double[] rates, double[] withoutLoss, double ofRecords, double ofSample) {
  /**
   * The half-width of a 95% interval, in deviations of the draws. It is above 1.96 because the
   * draws take the sizes of the surrogate's terms for known, and its errors for normal. It was set
   * on six suites, so that 95% of their intervals held.
   */
  public static final double REACH = 2.5;

  static StateDraws of(RateSample sample, int state, double[] probabilities, boolean isFine) {
    double[] rates = sample.rates(state);
    double squares = Vectors.dot(probabilities, probabilities);
    var spread = new DescriptiveStatistics();
    for (int path = 0; path < rates.length; path++) {
      if (rates[path] > 0) {
        double[] shares = Vectors.divided(sample.byRecord[state][path], rates[path]);
        spread.addValue(Math.pow(Vectors.distance(shares, probabilities), 2) / (1 - squares));
      }
    }
    return new StateDraws(
        sample.curves[state],
        rates,
        sample.withoutLoss[state],
        Math.sqrt(spread.getMean()),
        isFine ? sample.samplingError(state) : 0);
  }

  /** The half-width of the rate's interval, in the logarithm of its sum with a floor. */
  public double error(double floor) {
    return Math.hypot(
        REACH * logarithms(floor).getStandardDeviation(), 2 * ofSample / typical(floor));
  }

  /** The middle of that interval, with the floor. */
  public double typical(double floor) {
    return Math.exp(logarithms(floor).getMean());
  }

  private DescriptiveStatistics logarithms(double floor) {
    return new DescriptiveStatistics(
        Arrays.stream(rates).map(rate -> Math.log(rate + floor)).toArray());
  }
}
