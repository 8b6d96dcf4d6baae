package dev.limen.reliability.fragility;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.util.MathArrays;

/**
 * What is known of one limit state, as equally likely draws.
 *
 * @param curves by draw and stripe, the probability that it is reached
 * @param rates by draw, from the stripes alone
 * @param withoutLoss the same, if the points without an answer were safe
 * @param ofRecords the deviation of the rate's logarithm between suites of this size; NaN for one
 *     record
 * @param ofSample the deviation of the rate between samples of structures
 * @param inBands the share of the rate from structures that are safe again at a higher intensity
 */
public record StateDraws(
    double[][] curves,
    double[] rates,
    double[] withoutLoss,
    double ofRecords,
    double ofSample,
    double inBands) {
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
        isFine ? sample.samplingError(state) : 0,
        sample.inBands[state] / StatUtils.mean(rates));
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

  /**
   * With the forecasts of each draw corrected in its own way; unchanged without corrections.
   *
   * @param changes those of {@link Recalibration}
   * @param forecasts those of {@link RateSample} for this state
   */
  StateDraws corrected(double[][] changes, double[][] forecasts, List<Stripe> stripes) {
    if (changes.length == 0) {
      return this;
    }
    int paths = rates.length;
    double[] events = stripes.stream().mapToDouble(Stripe::rate).toArray();
    double[][] moved = new double[paths][];
    Arrays.setAll(
        moved,
        i ->
            Vectors.of(
                events.length,
                j ->
                    Math.max(
                        0, Math.min(1, curves[i][j] + Vectors.dot(forecasts[j], changes[i])))));
    double[] factors =
        Vectors.of(
            paths,
            i -> rates[i] > 0 ? Vectors.dot(moved[i], events) / Vectors.dot(curves[i], events) : 1);
    return new StateDraws(
        moved,
        MathArrays.ebeMultiply(rates, factors),
        MathArrays.ebeMultiply(withoutLoss, factors),
        ofRecords,
        ofSample,
        inBands);
  }
}
