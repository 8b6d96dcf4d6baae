package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.active.learn.RareEvent;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What one fit says of failure given the evidence, in a few steps that stand for all. */
final class RatioRound {
  /** The error of a step counts in full only if it has this share of the largest Pf. */
  static final double SHARE_THAT_MATTERS = 0.1;

  private final List<Adaptation.Conditioned> failures;
  private final Adaptation.Conditioned evidence;
  private final List<RatioError> errors;
  private final RatioError likeliest;
  private final double floor;
  private final Adaptation adaptation;
  private final List<Condition> observations;

  /**
   * @param leastPf below which errors are judged against this probability
   */
  RatioRound(
      PredictedSituations predicted,
      List<Situation> steps,
      List<Condition> observations,
      double leastPf,
      RandomStream random) {
    this.observations = observations;
    adaptation = new Adaptation(predicted, false, random);
    int dimension = steps.get(0).exact().variables().dimension();
    evidence = adaptation.given(adaptation.prior(dimension), observations);
    failures = steps.stream().map(step -> adaptation.failure(evidence, step)).toList();
    errors =
        failures.stream()
            .map(
                failure ->
                    new RatioError(
                        predicted, evidence, failure, 2 * adaptation.size(dimension), random))
            .toList();
    likeliest = Collections.max(errors, Comparator.comparingDouble(RatioError::pf));
    floor =
        Math.max(
            SHARE_THAT_MATTERS * likeliest.pf(),
            Math.max(leastPf, RareEvent.NEGLIGIBLE_PROBABILITY));
  }

  /** The largest of the steps, or its floor. */
  double pf() {
    return Math.max(floor, likeliest.pf());
  }

  double shift() {
    return likeliest.shift();
  }

  RatioError worst() {
    return Collections.max(errors, Comparator.comparingDouble(this::weighed));
  }

  /** The half-width of the worst step, as a share of its Pf or of the floor. */
  double error() {
    return weighed(worst());
  }

  private double weighed(RatioError step) {
    return step.halfWidth() * Math.min(1, step.pf() / floor);
  }

  /** Of the likeliest step. */
  Estimate estimate() {
    double pf = likeliest.pf();
    double spread = Math.exp(Math.min(10, likeliest.halfWidth()));
    return Estimate.ofProbability(pf)
        .withInterval(new Interval(pf / spread, Math.min(1, pf * spread)));
  }

  /** In the first of the steps in which anything fails. */
  Optional<Adaptation.Conditioned> firstFailure() {
    return failures.stream().filter(each -> each.sample().effectiveCount() > 0).findFirst();
  }

  /** Rough samples of failure in some other steps, from the densities of these. */
  List<LogWeightedSample> failing(List<Situation> steps) {
    LogWeightedSample possible =
        failures.stream()
            .map(Adaptation.Conditioned::proposal)
            .reduce(Proposal.EMPTY, (all, each) -> all.plus(1, each))
            .sample(
                2 * adaptation.size(steps.get(0).exact().variables().dimension()),
                adaptation.random())
            .given(observations, adaptation.evaluator());
    return steps.stream()
        .map(step -> possible.given(List.of(Condition.failureOf(step)), adaptation.evaluator()))
        .toList();
  }

  /** Equally likely points, given the evidence. */
  List<double[]> possible(int count, RandomStream random) {
    return evidence.sample().resampled(count, random);
  }

  /** Likely points of failure, from all steps. */
  List<double[]> points(int count, RandomStream random) {
    return failures.stream()
        .flatMap(each -> each.sample().resampled(count / failures.size(), random).stream())
        .distinct()
        .toList();
  }
}
