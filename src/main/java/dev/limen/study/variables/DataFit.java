package dev.limen.study.variables;

import dev.limen.io.DataSample;
import dev.limen.io.DataTable;
import dev.limen.io.Numbers;
import dev.limen.probability.Beta;
import dev.limen.probability.Distribution;
import dev.limen.probability.Exponential;
import dev.limen.probability.MaximumLikelihood;
import dev.limen.probability.Predictive;
import dev.limen.probability.Uniform;
import dev.limen.study.variables.ParameterKeys.DistributionFamily;
import dev.limen.study.yaml.Spelling;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;

/**
 * A distribution that was fitted to a column of test data.
 *
 * @param sample ascending
 * @param fitted by maximum likelihood
 * @param used the same, but for a normal or lognormal variable the predictive distribution
 * @param andersonDarling the statistic of the fit
 */
public record DataFit(
    Path file, double[] sample, Distribution fitted, Distribution used, double andersonDarling) {
  private static final int FEWEST_VALUES = 4;

  /**
   * Chance exceeds these in one sample of a hundred (Stephens, 1974): with two fitted parameters,
   * and for a family with an end.
   */
  private static final double POOR_FIT = 1.04;

  private static final double POOR_FIT_WITH_AN_END = 2;

  /**
   * A value is far outside the data if it lies this many of their standard deviations beyond the
   * last.
   */
  private static final double FAR = 2;

  /** Takes those parameters that fix an end. */
  static DataFit of(DistributionFamily family, Path file, String column, YamlMap keys) {
    DataTable table = new DataTable(file);
    DataSample data = table.sample(table.find(column));
    if (data.above().length + data.below().length > 0) {
      throw new IllegalArgumentException(
          "a bound such as >1370 is not a number, and cannot be fitted. Give the parameters yourself.");
    }
    double[] sample = Arrays.stream(data.values()).sorted().toArray();
    if (sample.length < FEWEST_VALUES || sample[0] == sample[sample.length - 1]) {
      throw new IllegalArgumentException(
          "a fit needs at least "
              + FEWEST_VALUES
              + " values that are not all equal, and the column has "
              + sample.length
              + ". Give the parameters yourself.");
    }
    boolean positive = ParameterKeys.isPositive(family) || family == DistributionFamily.EXPONENTIAL;
    double location = keys.get(ParameterKeys.LOCATION);
    if (positive && sample[0] <= location) {
      throw new IllegalArgumentException(
          "the data hold "
              + Numbers.quantity(sample[0])
              + ", but a "
              + Spelling.keyword(family)
              + " variable lies above "
              + Numbers.quantity(location)
              + ". Give a lower location, or another distribution.");
    }
    double[] above = Arrays.stream(sample).map(x -> x - location).toArray();
    Distribution fitted =
        switch (family) {
          case UNIFORM -> new Uniform(above[0], above[above.length - 1]);
          case EXPONENTIAL -> new Exponential(Arrays.stream(above).average().orElseThrow());
          case BETA ->
              MaximumLikelihood.fit(
                  above,
                  2,
                  p ->
                      Beta.ofMoments(
                          p[0],
                          p[1],
                          keys.get(ParameterKeys.LOWER),
                          keys.get(ParameterKeys.UPPER)));
          case GEV ->
              MaximumLikelihood.fit(
                  above, 3, p -> ParameterKeys.ofMoments(family, p[0], p[1], Math.max(-1, p[2])));
          default ->
              MaximumLikelihood.fit(above, 2, p -> ParameterKeys.ofMoments(family, p[0], p[1], 0));
        };
    boolean predictive =
        family == DistributionFamily.NORMAL || family == DistributionFamily.LOGNORMAL;
    return new DataFit(
        file,
        sample,
        fitted.shifted(location),
        (predictive ? new Predictive(above, positive) : fitted).shifted(location),
        MaximumLikelihood.andersonDarling(fitted, above));
  }

  boolean isPoor(DistributionFamily family) {
    return andersonDarling
        > (EnumSet.of(
                    DistributionFamily.UNIFORM,
                    DistributionFamily.EXPONENTIAL,
                    DistributionFamily.TRIANGULAR)
                .contains(family)
            ? POOR_FIT_WITH_AN_END
            : POOR_FIT);
  }

  public double least() {
    return sample[0];
  }

  public double most() {
    return sample[sample.length - 1];
  }

  /** Below the data of a positive variable, distances are measured in its logarithm. */
  public boolean isFarOutside(double value) {
    double std = fitted.standardDeviation();
    double end = fitted.lower();
    boolean farBelow =
        Double.isFinite(end)
            ? Math.log((least() - end) / (value - end)) > FAR * std / (fitted.mean() - end)
            : value < least() - FAR * std;
    return farBelow || value > most() + FAR * std;
  }
}
