package dev.limen.reliability.active;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.Monitor;
import dev.limen.reliability.active.estimate.EventProbability;
import dev.limen.reliability.active.estimate.RoundEstimate;
import dev.limen.reliability.active.estimate.SurrogateEstimate;
import dev.limen.reliability.active.learn.RareEvent;
import dev.limen.reliability.sampling.ImportanceSampler;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.SubsetSimulation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Checks a result against direct sampling of its formula, twice. Samples that ignore the surrogate
 * show a region that it missed, and samples that follow it show a smaller error in those that it
 * found.
 */
record CrossCheck(
    LimitState formula, MethodContext context, double tolerance, RoundEstimate round) {
  // Samples that follow the surrogate are cheap, and test it to this share of the tolerance. Those
  // that do not are costly, and need only show a missed region: they get this multiple of it.
  private static final double GUIDED_CHECK_SHARE = 0.3;
  private static final double UNGUIDED_CHECK_FACTOR = 2;
  // Fewer samples show nothing, and Monte Carlo does better with more at no cost that matters.
  private static final long FEWEST_CHECK_SAMPLES = 1000;
  private static final long MOST_GUIDED_CHECK_SAMPLES = 1_000_000;
  private static final long FEWEST_PLAIN_CHECK_SAMPLES = 200_000;
  // Subset simulation may go down this many levels, and must not meet the end of the budget.
  private static final int MOST_LEVELS = 26;

  /** The same outcome if the samples agree with it, and otherwise theirs. */
  MethodOutcome of(MethodOutcome outcome) {
    Estimate claim = Objects.requireNonNull(outcome.estimate());
    SamplingFallback fallback = new SamplingFallback(formula, context, tolerance, round);
    Optional<Estimate> unguided = unguided(claim);
    if (unguided.filter(sampled -> disagree(claim, sampled)).isPresent()) {
      return fallback.run(
          unguided.get().withDesignPoints(claim.designPoints()),
          outcome.iterations(),
          AutoMessages.REFUTED,
          false);
    }
    Optional<Estimate> guided = claim.pf() > 0 ? guided() : Optional.empty();
    if (guided.filter(sampled -> disagree(claim, sampled)).isPresent()) {
      return fallback.run(
          guided.get().withDesignPoints(claim.designPoints()),
          outcome.iterations(),
          AutoMessages.REFUTED,
          true);
    }
    if (unguided.isEmpty()) {
      context.monitor().announce(AutoMessages.NOT_CHECKED);
    }
    return guided
        .or(() -> unguided)
        .filter(sampled -> outcome.status() == MethodStatus.CONVERGED)
        .map(
            sampled ->
                MethodOutcome.converged(
                    fallback.withOwnDesignPoints(claim).withDetail("cross_check_pf", sampled.pf()),
                    outcome.iterations()))
        .orElse(outcome);
  }

  /** On a curve, a difference that is small beside its floors does not matter. */
  private boolean disagree(Estimate claim, Estimate sampled) {
    Interval one = Objects.requireNonNull(claim.interval());
    Interval other = Objects.requireNonNull(sampled.interval());
    double floor = claim.pf() > 0.5 ? context.floor().survival() : context.floor().failure();
    return Math.max(other.lower() - one.upper(), one.lower() - other.upper()) > tolerance * floor;
  }

  private Optional<Estimate> unguided(Estimate claim) {
    var plan =
        SamplingFallback.unguidedPlan(
            claim,
            Math.pow(
                EventProbability.Z95
                    / (UNGUIDED_CHECK_FACTOR * Math.max(tolerance, Tolerance.DEFAULT)),
                2));
    Method method = plan.method();
    if (!(method instanceof SubsetSimulation subset
        && subset.samples().orElseThrow() * MOST_LEVELS <= formula.budget().runsLeft())) {
      long samples =
          Math.min(
              Math.max(FEWEST_PLAIN_CHECK_SAMPLES, plan.runs()), formula.budget().runsLeft() / 2);
      if (samples < FEWEST_CHECK_SAMPLES) {
        return Optional.empty();
      }
      method = MonteCarlo.defaults().withSamples(samples);
    }
    return Optional.ofNullable(method.run(formula, silent()).estimate());
  }

  private Optional<Estimate> guided() {
    long most = Math.min(MOST_GUIDED_CHECK_SAMPLES, formula.budget().runsLeft() / 2);
    if (most < FEWEST_CHECK_SAMPLES) {
      return Optional.empty();
    }
    SurrogateEstimate guide = round.asFailed();
    var sampler =
        ImportanceSampler.of(
            formula, silent(), List.of(), guide.density(), guide.event() == RareEvent.SURVIVAL);
    sampler.drawUpTo(Math.min(most, SurrogateEstimate.FEWEST_FINAL_SAMPLES));
    sampler.drawUntilWithin(GUIDED_CHECK_SHARE * tolerance, most);
    MethodOutcome sampled = sampler.conclude(Monitor.SILENT);
    return Optional.ofNullable(sampled.estimate())
        .filter(unused -> sampled.status() == MethodStatus.CONVERGED);
  }

  /** With another seed, so that the samples are not those that gave the result. */
  private MethodContext silent() {
    return new MethodContext(~context.seed(), context.workers(), List.of(), Monitor.SILENT);
  }
}
