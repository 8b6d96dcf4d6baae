package dev.limen.reliability.active;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.sampling.ImportanceSampler;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.SubsetSimulation;

/**
 * Samples the model itself when its surrogate does not converge: with the surrogate's importance
 * density if that is roughly right, and otherwise without it. The surrogate decides only where the
 * samples go, so its errors cost runs but cause no bias.
 */
final class SamplingFallback {
  private record SamplingPlan(String name, Method method, long runs) {}

  private final LimitState limitState;
  private final MethodContext context;
  private final double tolerance;
  private final RoundEstimate round;
  private final ImportanceSampler guided;

  SamplingFallback(
      LimitState limitState, MethodContext context, double tolerance, RoundEstimate round) {
    this.limitState = limitState;
    this.context = context;
    this.tolerance = tolerance;
    this.round = round;
    SurrogateEstimate guide = round.asFailed();
    boolean safetyIsRare = guide.event() == RareEvent.SURVIVAL;
    guided =
        ImportanceSampler.of(
            limitState, context, guide.designPoints(), guide.density(), safetyIsRare);
  }

  boolean isAffordable() {
    return plan(round.estimate(), Tuning.SAMPLE_RESERVE, 1).runs <= allowance(0);
  }

  MethodOutcome run(int rounds, String reason) {
    Estimate last = round.estimate();
    double effort = Tuning.SAMPLE_RESERVE;
    long spent = 0;
    SamplingPlan plan = plan(last, effort, 1);
    for (int attempt = 1;
        attempt <= Tuning.SAMPLING_ATTEMPTS && plan.runs <= allowance(spent);
        attempt++) {
      context.monitor().announce(reason + " Going on with " + plan.name + ".");
      MethodOutcome outcome = plan.method.run(limitState, context);
      Estimate sampled = outcome.estimate();
      if (outcome.status() != MethodStatus.CONVERGED || sampled == null) {
        return new MethodOutcome(outcome.status(), last, rounds, reason + " " + outcome.message());
      }
      last = sampled.withDesignPoints(last.designPoints());
      context.monitor().estimate(last);
      double excess = relativeHalfWidth(last) / tolerance;
      if (excess <= 1) {
        context.monitor().warn(reason + AutoMessages.sampledInstead(plan.name));
        return MethodOutcome.converged(last, rounds);
      }
      spent += plan.runs;
      effort *= Tuning.SAMPLE_RESERVE * Math.min(Tuning.MOST_SAMPLE_GROWTH, excess * excess);
      plan = plan(last, effort, attempt + 1);
    }
    return MethodOutcome.notConverged(last, rounds, reason + AutoMessages.samplingCost(plan.runs));
  }

  private long allowance(long spent) {
    if (limitState.runsLeft() < Long.MAX_VALUE) {
      return limitState.runsLeft();
    }
    return limitState.isCostly() ? 0 : Tuning.FORMULA_ALLOWANCE - spent;
  }

  /** The last attempt never relies on the surrogate. */
  private SamplingPlan plan(Estimate estimate, double effort, int attempt) {
    double unit = Math.pow(EventProbability.Z95 / tolerance, 2);
    if (round.relativeSurrogateError() > Tuning.WORST_ERROR_OF_A_GUIDE) {
      return unguidedPlan(estimate, effort * unit);
    }
    long samples = (long) (effort * unit * Tuning.GUIDED_VARIANCE);
    SamplingPlan unguided = unguidedPlan(estimate, Math.pow(Tuning.SAMPLE_RESERVE, 2) * unit);
    Method sampling =
        (same, unused) -> {
          guided.drawUpTo(samples);
          return guided.conclude(context.monitor());
        };
    return attempt < Tuning.SAMPLING_ATTEMPTS && samples < unguided.runs
        ? new SamplingPlan("importance sampling", sampling, samples)
        : unguided;
  }

  /** The unit is the number of samples that a squared relative error of one would need. */
  private static SamplingPlan unguidedPlan(Estimate estimate, double unit) {
    double pf = estimate.pf() > 0 ? estimate.pf() : Tuning.ASSUMED_PF;
    double plain = unit * Math.max(Tuning.LEAST_SAFE_SHARE, 1 - pf) / pf + Tuning.FEWEST_SAMPLES;
    double levels = Math.max(1, -Math.log10(pf));
    long perLevel = (long) Math.min(Tuning.MOST_PER_LEVEL, unit * Tuning.LEVEL_VARIANCE * levels);
    long nested = (long) (perLevel * Math.ceil(levels));
    return plain <= Tuning.MONTE_CARLO_PREFERENCE * nested
        ? new SamplingPlan(
            "Monte Carlo", MonteCarlo.defaults().withSamples((long) plain), (long) plain)
        : new SamplingPlan(
            "subset simulation", SubsetSimulation.defaults().withSamples(perLevel), nested);
  }

  private static double relativeHalfWidth(Estimate estimate) {
    Interval interval = estimate.interval();
    if (interval == null || estimate.pf() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(interval.upper() / estimate.pf() - 1, 1 - interval.lower() / estimate.pf());
  }
}
