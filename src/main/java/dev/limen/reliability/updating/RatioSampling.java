package dev.limen.reliability.updating;

import dev.limen.diagnostic.Code;
import dev.limen.numerics.RandomStream;
import dev.limen.reliability.AccuracyFloor;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.EventSample;
import dev.limen.reliability.Interval;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Update;
import dev.limen.reliability.active.Tolerance;
import dev.limen.reliability.sampling.ProbabilityBounds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Samples until Pf given the evidence is known well enough, and puts the result together.
 *
 * @param samples the most to draw of failure, if the study says so
 * @param surrogateError as a share of Pf
 * @param shift the logarithm of what the surrogate's errors add to Pf
 */
record RatioSampling(
    Adaptation adaptation,
    double tolerance,
    OptionalLong samples,
    double surrogateError,
    double shift) {
  // The interval of a single step may be so many times as wide as that of the whole life.
  private static final double WIDER_FOR_STEPS = 1.5;
  // Sampling ends after so many evaluations, or four times as many while Pf itself is too rough.
  private static final long FREE_EVALUATIONS = 10_000_000;
  private static final long COSTLY_EVALUATIONS = 5_000;
  private static final double FEWEST_EFFECTIVE_SAMPLES = 10;
  private static final double UNLIKELY_SURVIVAL = 0.01;

  private static final String IMPOSSIBLE =
      "No values of the variables were found that agree with the evidence. Check its numbers, units and signs, and that each of its formulas has a value.";
  private static final String TOO_SHARP =
      "The samples could not follow the evidence, so Pf is known only roughly. Give a measurement the error of the model too, not only that of the instrument.";

  MethodOutcome conclude(
      ServiceLife life,
      List<Condition> observations,
      Optional<Estimate> plain,
      MethodContext context) {
    int dimension = life.last().exact().variables().dimension();
    var forecasts = new Forecasts(observations, dimension, adaptation);
    Adaptation.Conditioned evidence = forecasts.given();
    if (evidence.sample().effectiveCount() < FEWEST_EFFECTIVE_SAMPLES) {
      return MethodOutcome.notConverged(
          evidence.sample().effectiveCount() == 0 ? IMPOSSIBLE : TOO_SHARP);
    }
    FirstFailures failures = sample(life, evidence, context.floor(), life.steps().size() > 1);
    FirstFailures.Ratio whole = failures.between(life.survived(), life.steps().size() - 1);
    if (!(failures.chanceOfSurvival() > 0)) {
      return MethodOutcome.notConverged(
          "No sample survives as long as the structure is said to have. Check the limit state and 'survived'.");
    }
    if (failures.chanceOfSurvival() < UNLIKELY_SURVIVAL) {
      context
          .monitor()
          .warn(
              Code.UNLIKELY_EVIDENCE,
              "The model gives the structure a chance of only %.1g to survive as long as it has. Check the limit state and the loads.",
              failures.chanceOfSurvival());
    }
    Estimate prior = observations.isEmpty() ? null : plain.orElse(null);
    if (!observations.isEmpty() && life.steps().size() > 1) {
      FirstFailures without = sample(life, adaptation.prior(dimension), context.floor(), false);
      prior = bounds(without.between(life.survived(), life.steps().size() - 1), without).estimate();
    }
    ProbabilityBounds bounds = bounds(whole, failures);
    Estimate estimate =
        bounds
            .estimate()
            .withDesignPoints(
                new LikeliestFailure(adaptation, evidence, failures.lastFailure())
                    .find(bounds.estimate().beta()).stream().toList())
            .withSample(failures.failed())
            .withDetail("samples", (double) failures.samples())
            .withUpdate(
                new Update(
                    prior == null ? null : chance(prior),
                    asEventSample(forecasts.sample(evidence)),
                    forecasts.all(),
                    steps(life, failures)));
    if (samples.isEmpty()
        && whole.relativeError(floor(context.floor(), whole))
            > Math.max(2 * tolerance, Tolerance.forBeta(whole.value(), Tolerance.BETA_USABLE))) {
      return MethodOutcome.notConverged(estimate, 0, TOO_SHARP);
    }
    // More samples would not help against a surrogate's error.
    return surrogateError > tolerance && estimate.pf() > 0
        ? bounds.conclude(estimate, 0, context.monitor())
        : bounds.concludeSampling(estimate, 0, context.monitor());
  }

  private static double floor(AccuracyFloor floor, FirstFailures.Ratio ratio) {
    return ratio.value() < 0.5 ? floor.failure() : Math.max(floor.survival(), UNLIKELY_SURVIVAL);
  }

  private FirstFailures sample(
      ServiceLife life, Adaptation.Conditioned evidence, AccuracyFloor floor, boolean byStep) {
    var failures = new FirstFailures(life, evidence, adaptation);
    long most = adaptation.isCostly() ? COSTLY_EVALUATIONS : FREE_EVALUATIONS;
    int last = life.steps().size() - 1;
    while (true) {
      failures.addBatch();
      FirstFailures.Ratio whole = failures.between(life.survived(), last);
      boolean isRough = whole.relativeError(floor(floor, whole)) > tolerance;
      boolean hasRoughStep =
          byStep
              && IntStream.of(life.survived(), last)
                  .anyMatch(
                      step ->
                          failures
                                  .between(step, step)
                                  .relativeError(tolerance * whole.value() / last)
                              > WIDER_FOR_STEPS * tolerance);
      boolean goesOn =
          samples.isPresent()
              ? failures.samples() < samples.getAsLong() && (isRough || hasRoughStep)
              : isRough
                  ? failures.evaluations() < 4 * most
                  : hasRoughStep && failures.evaluations() < most;
      if (!goesOn && failures.batches() >= FirstFailures.FEWEST_BATCHES) {
        return failures;
      }
    }
  }

  private ProbabilityBounds bounds(FirstFailures.Ratio ratio, FirstFailures failures) {
    return bounds(ratio, failures, surrogateError);
  }

  private ProbabilityBounds bounds(
      FirstFailures.Ratio ratio, FirstFailures failures, double error) {
    double unanswered = failures.unansweredShare();
    var answered = new FirstFailures.Ratio((1 - unanswered) * ratio.value(), ratio.error());
    return new ProbabilityBounds(
        answered.with(Math.exp(shift), error),
        ratio.with(Math.exp(shift), error),
        unanswered > 0 ? "The limit state has no value at some points" : "");
  }

  private List<Update.LifeStep> steps(ServiceLife life, FirstFailures failures) {
    var none = new Update.Chance(0, new Interval(0, 0));
    List<Update.LifeStep> steps =
        new ArrayList<>(Collections.nCopies(life.survived(), new Update.LifeStep(none, none)));
    double floor =
        RatioRound.SHARE_THAT_MATTERS
            * IntStream.range(life.survived(), life.steps().size())
                .mapToDouble(step -> failures.between(step, step).value())
                .max()
                .orElseThrow();
    for (int step = life.survived(); step < life.steps().size(); step++) {
      // The surrogate of a much safer step was held to the same absolute error, not the same share.
      Function<FirstFailures.Ratio, Update.Chance> chance =
          ratio ->
              chance(
                  bounds(
                          ratio,
                          failures,
                          ratio.value() > 0
                              ? Math.max(
                                  surrogateError,
                                  Math.log1p(surrogateError * floor / ratio.value()))
                              : 0)
                      .estimate());
      steps.add(
          new Update.LifeStep(
              chance.apply(failures.between(life.survived(), step)),
              chance.apply(failures.between(step, step))));
    }
    return steps;
  }

  private static Update.Chance chance(Estimate estimate) {
    return new Update.Chance(estimate.pf(), Objects.requireNonNull(estimate.interval()));
  }

  private static EventSample asEventSample(LogWeightedSample sample) {
    var event = new EventSample(false);
    double[] shares = sample.shares();
    // The sample keeps its first points, and those of a proposal come part by part.
    List<Integer> order = new ArrayList<>(IntStream.range(0, shares.length).boxed().toList());
    new RandomStream(0).shuffle(order);
    order.forEach(i -> event.add(sample.points()[i], shares[i]));
    return event;
  }
}
