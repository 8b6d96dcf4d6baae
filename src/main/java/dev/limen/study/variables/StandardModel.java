package dev.limen.study.variables;

import dev.limen.io.Numbers;
import dev.limen.probability.Distribution;
import dev.limen.probability.Mirrored;
import dev.limen.probability.StandardNormal;
import dev.limen.study.variables.ParameterKeys.DistributionFamily;
import dev.limen.study.yaml.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A named probabilistic model: a law, its CoV, and one figure that places it.
 *
 * @param period in years, of a load that is drawn anew in each basic period
 * @param modelFactor the name of the model that must multiply it
 * @param file empty for a built-in one
 */
public record StandardModel(
    String name,
    DistributionFamily family,
    double cov,
    Placement placement,
    double figure,
    Optional<Double> period,
    Optional<String> modelFactor,
    String note,
    String source,
    Optional<Path> file) {

  /** What the figure is. */
  enum Placement {
    MEAN("The mean of a factor, which takes no characteristic value."),
    MEAN_OVER_CHARACTERISTIC("The mean over the characteristic value."),
    CHARACTERISTIC_OVER_MEAN("The characteristic value over the mean."),
    QUANTILE("The probability of lying below the characteristic value.");

    final String meaning;

    Placement(String meaning) {
      this.meaning = meaning;
    }
  }

  /** In one basic period. A negative characteristic value gives the mirror image. */
  Distribution at(double characteristic, double ownCov) {
    double size = Math.abs(characteristic);
    double mean =
        switch (placement) {
          case MEAN -> figure;
          case MEAN_OVER_CHARACTERISTIC -> size * figure;
          case CHARACTERISTIC_OVER_MEAN -> size / figure;
          case QUANTILE -> size / quantileOverMean(ownCov);
        };
    Distribution x = ParameterKeys.ofMoments(family, mean, ownCov * mean, 0).fittedTo(mean);
    return characteristic < 0 ? Mirrored.of(x) : x;
  }

  private double quantileOverMean(double ownCov) {
    double ratio =
        ParameterKeys.ofMoments(family, 1, ownCov, 0)
            .fromStandardNormal(StandardNormal.quantile(figure));
    if (ratio <= 0) {
      throw new IllegalArgumentException(
          "with this cov, the characteristic value and the mean have opposite signs. Give a smaller cov.");
    }
    return ratio;
  }

  /** All that decides its distribution. */
  public String figures() {
    return List.of(family, cov, placement, figure, period).toString();
  }

  /** In words, with the CoV that a variable gives it. */
  public String describe(double ownCov) {
    String number = Numbers.quantity(figure);
    return "%s with a CoV of %s%s%s. %s. %s"
        .formatted(
            Spelling.keyword(family),
            Numbers.quantity(ownCov),
            ownCov == cov ? "" : " (the study's own, in place of " + Numbers.quantity(cov) + ")",
            period.map(years -> " in a basic period of " + years(years)).orElse(""),
            switch (placement) {
              case MEAN -> "Its mean is " + number;
              case MEAN_OVER_CHARACTERISTIC ->
                  "Its mean%s is %s times the characteristic value"
                      .formatted(period.isPresent() ? " in one period" : "", number);
              case CHARACTERISTIC_OVER_MEAN ->
                  "The characteristic value is " + number + " times the mean";
              case QUANTILE ->
                  "The characteristic value is the " + Numbers.quantity(100 * figure) + "% value";
            },
            note)
        .strip();
  }

  public static String years(double years) {
    return Numbers.quantity(years) + (years == 1 ? " year" : " years");
  }
}
