package dev.limen.study.variables;

import dev.limen.study.variables.StandardModel.Placement;
import java.util.Optional;

/**
 * A standard model as one variable uses it.
 *
 * @param cov the model's, or the study's own
 * @param periods its {@code max_of}, if that is written
 */
public record StandardVariable(StandardModel model, double cov, Optional<Double> periods) {
  /** Throws for what contradicts the model. */
  static StandardVariable of(
      StandardModel model,
      Optional<Double> characteristic,
      Optional<Double> cov,
      Optional<Double> periods) {
    boolean isFactor = model.placement() == Placement.MEAN;
    String fault = "";
    if (isFactor && characteristic.orElse(1.0) != 1) {
      fault =
          "is a factor with a mean of its own. Remove 'characteristic', or write 1 for a partial factor. Multiply by the factor in a formula.";
    } else if (!isFactor && characteristic.isEmpty()) {
      fault =
          "needs its characteristic value. Add it in the study's units, such as characteristic: 355";
    } else if (periods.isPresent() && model.period().isEmpty()) {
      fault =
          "has no basic period: it keeps one value for life. Remove 'max_of', which belongs to a load such as wind.";
    } else if (cov.isPresent() && model.period().isPresent()) {
      fault =
          "has a mean that was derived for its own CoV. Remove 'cov', or give a model of your own under 'standards'.";
    }
    if (!fault.isEmpty()) {
      throw new IllegalArgumentException(model.name() + " " + fault);
    }
    return new StandardVariable(model, cov.orElse(model.cov()), periods);
  }

  /** The years of which a load is the largest value; empty for what keeps one value for life. */
  public Optional<Double> years() {
    return model.period().map(period -> period * periods.orElse(1.0));
  }

  /** What the name stands for, in words. */
  public String meaning() {
    return model.describe(cov)
        + years()
            .map(
                years ->
                    " Here it is the largest in %s%s."
                        .formatted(
                            StandardModel.years(years),
                            periods.isPresent() ? ", as max_of counts basic periods" : ""))
            .orElse("");
  }
}
