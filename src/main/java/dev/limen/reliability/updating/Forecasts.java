package dev.limen.reliability.updating;

import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Update;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Takes the observations in turn, and tells what the ones before had made likely. */
final class Forecasts {
  // All observations of a sound study together draw the warning about once in so many.
  private static final double FALSE_ALARMS = 1 / 500.0;
  // A likelihood has no scale. It is a surprise if it moves the variables by so many deviations.
  private static final double SURPRISING_SHIFT = 3.5;
  // The chance of a failed test is asked for to a few per cent.
  private static final int SAMPLES_PER_SIZE = 8;

  private final Adaptation adaptation;
  private final List<Update.ObservationForecast> forecasts = new ArrayList<>();
  private Adaptation.Conditioned given;

  Forecasts(List<Condition> observations, int dimension, Adaptation adaptation) {
    this.adaptation = adaptation;
    given = adaptation.prior(dimension);
    for (Condition observation : observations) {
      Adaptation.Conditioned before = given;
      given = adaptation.given(before, List.of(observation));
      forecasts.add(forecast(observation, before, FALSE_ALARMS / observations.size()));
    }
  }

  /** The variables given all observations. */
  Adaptation.Conditioned given() {
    return given;
  }

  List<Update.ObservationForecast> all() {
    return forecasts;
  }

  /** A fresh sample, and a larger one where that costs no runs. */
  LogWeightedSample sample(Adaptation.Conditioned of) {
    return adaptation.isCostly() || of.sample().effectiveCount() == 0
        ? of.sample()
        : of.proposal()
            .sample(
                SAMPLES_PER_SIZE * adaptation.size(of.sample().points()[0].length),
                adaptation.random())
            .given(of.conditions(), adaptation.evaluator());
  }

  private Update.ObservationForecast forecast(
      Condition observation, Adaptation.Conditioned before, double threshold) {
    Evidence finding = observation.finding();
    LogWeightedSample sample = finding.isSide() ? sample(before) : before.sample();
    double[] formulas = adaptation.evaluator().values(observation.situation(), sample.points());
    double[] shares =
        sample
            .times(
                Arrays.stream(formulas)
                    .map(each -> Double.isFinite(each) ? 0 : Double.NEGATIVE_INFINITY)
                    .toArray())
            .shares();
    ToDoubleFunction<DoubleUnaryOperator> expected =
        of ->
            IntStream.range(0, shares.length)
                .filter(i -> shares[i] > 0)
                .mapToDouble(i -> shares[i] * of.applyAsDouble(formulas[i]))
                .sum();
    double mean = expected.applyAsDouble(each -> each);
    double std = Math.sqrt(expected.applyAsDouble(each -> Math.pow(each - mean, 2)));
    if (finding.kind() == Evidence.EvidenceKind.MEASURED) {
      double below =
          expected.applyAsDouble(
              each -> StandardNormal.cdf((finding.value() - each) / finding.std()));
      double above =
          expected.applyAsDouble(
              each -> StandardNormal.survival((finding.value() - each) / finding.std()));
      double tails = 2 * Math.min(below, above);
      return new Update.ObservationForecast(mean, std, tails, Double.NaN, tails < threshold);
    }
    double chance = ratio(sample(given), sample);
    if (!finding.isSide()) {
      return new Update.ObservationForecast(
          mean,
          std,
          chance,
          Double.NaN,
          !(chance > 0)
              || Vectors.distance(sample.centre(), given.sample().centre()) > SURPRISING_SHIFT);
    }
    double failure =
        chance < 0.5
            ? 1 - chance
            : ratio(sample(adaptation.failure(before, observation.situation())), sample);
    return new Update.ObservationForecast(
        mean, std, chance < 0.5 ? chance : 1 - failure, failure, chance < threshold);
  }

  private static double ratio(LogWeightedSample part, LogWeightedSample whole) {
    return Math.exp(part.logTotal() - whole.logTotal());
  }
}
