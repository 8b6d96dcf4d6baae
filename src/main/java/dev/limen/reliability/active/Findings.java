package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What one surrogate says of Pf. Widths are relative to the rarer of Pf and 1 − Pf.
 *
 * @param surveys one while every run has had an answer; after that, one that reads the points
 *     without an answer as safe and one that reads them as failed
 */
record Findings(List<Survey> surveys) {
  Findings sharpened(double samplingError, RandomStream random) {
    return new Findings(surveys.stream().map(s -> s.sharpened(samplingError, random)).toList());
  }

  /** The survey that counts every point without an answer as failed. */
  Survey cautious() {
    return surveys.get(surveys.size() - 1);
  }

  Survey leastSure() {
    return Collections.max(
        surveys, Comparator.comparingDouble(s -> s.assessment().surrogateError()));
  }

  Estimate estimate() {
    return estimateAtLeastAsWideAs(0);
  }

  Estimate estimateAtLeastAsWideAs(double halfWidth) {
    Estimate estimate =
        low().event() == Event.SURVIVAL && high().event() == Event.SURVIVAL
            ? Estimate.ofBeta(
                -StandardNormal.inverseSurvival(low().probability() / 2 + high().probability() / 2))
            : Estimate.ofProbability(pf());
    DoubleSummaryStatistics bounds = new DoubleSummaryStatistics();
    bounds.accept(Math.max(0, estimate.pf() - halfWidth * rarer()));
    bounds.accept(Math.min(1, estimate.pf() + halfWidth * rarer()));
    for (Survey survey : surveys) {
      bounds.accept(survey.assessment().interval().lower());
      bounds.accept(survey.assessment().interval().upper());
    }
    return estimate
        .withInterval(new Interval(bounds.getMin(), bounds.getMax()))
        .withDesignPoints(surveys.get(0).designPoints());
  }

  /** The half-width of the interval. */
  double halfWidth() {
    return relative(gap() / 2 + Math.max(low().totalError(), high().totalError()));
  }

  /** The half-width without the error that more samples of the surrogate would remove. */
  double doubt() {
    return relative(gap() / 2 + leastSure().assessment().surrogateError());
  }

  /** Whether the readings are known well enough to say that they will stay this far apart. */
  boolean readingsDifferBy(double halfWidth) {
    double errors = low().totalError() + high().totalError();
    return errors < gap() / 2 && relative((gap() - errors) / 2) > halfWidth;
  }

  boolean showNoEvent() {
    return low().findsNoEvent() && high().findsNoEvent() && low().event() == high().event();
  }

  Assessment low() {
    return surveys.get(0).assessment();
  }

  Assessment high() {
    return cautious().assessment();
  }

  private double gap() {
    return Math.abs(high().pf() - low().pf());
  }

  private double pf() {
    return (low().pf() + high().pf()) / 2;
  }

  private double rarer() {
    double probability =
        low().event() == high().event() ? (low().probability() + high().probability()) / 2 : pf();
    return Math.max(0, Math.min(probability, 1 - probability));
  }

  private double relative(double error) {
    return rarer() > 0 ? error / rarer() : Double.POSITIVE_INFINITY;
  }
}
