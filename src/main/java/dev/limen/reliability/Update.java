package dev.limen.reliability;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an estimate has beside Pf, where there is evidence or a service life.
 *
 * @param prior Pf without the evidence; null if there is none, or that Pf is not known
 * @param posterior points as the variables are distributed given the evidence
 * @param steps one, without a service life
 */
public record Update(
    @Nullable Chance prior,
    EventSample posterior,
    List<ObservationForecast> forecasts,
    List<LifeStep> steps) {

  /**
   * What was expected of an observation, given those before it.
   *
   * @param probability of a measurement that is as far off, of survival, or the mean likelihood
   * @param opposite for a load that was survived, the chance of failure under it
   */
  public record ObservationForecast(
      double mean, double std, double probability, double opposite, boolean isUnlikely) {}

  /** Pf by the end of a step, and within it given survival until then. */
  public record LifeStep(Chance cumulative, Chance annual) {}

  /** A probability with its 95% interval. */
  public record Chance(double pf, Interval interval) {
    public List<Double> ends() {
      return List.of(interval.lower(), interval.upper());
    }
  }
}
