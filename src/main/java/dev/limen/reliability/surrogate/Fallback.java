package dev.limen.reliability.surrogate;

import dev.limen.reliability.Context;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.Model;
import dev.limen.reliability.Outcome;
import dev.limen.reliability.Status;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.SubsetSimulation;

/** Samples the model itself when its surrogate cannot be trusted, if the budget allows. */
final class Fallback {
  /** What a formula may take when the study sets no budget; a solver may take nothing. */
  private static final long FORMULA_ALLOWANCE = 3_000_000;

  /** Monte Carlo assumes least, so it is preferred up to this many times the cost. */
  private static final double WORTH_OF_MONTE_CARLO = 2;

  /** The squared coefficient of variation of a subset level, times its samples. */
  private static final double LEVEL_VARIANCE = 30;

  private static final double RESERVE = 1.25;
  private static final int ATTEMPTS = 3;

  private record Plan(String name, Method method, long runs) {}

  private final LimitState limitState;
  private final Context context;
  private final double tolerance;

  Fallback(LimitState limitState, Context context, double tolerance) {
    this.limitState = limitState;
    this.context = context;
    this.tolerance = tolerance;
  }

  /** Takes over from the surrogate's last estimate, for the reason given. */
  Outcome run(Estimate rough, int rounds, String reason) {
    Estimate last = rough;
    double effort = RESERVE;
    long spent = 0;
    Plan plan = plan(last, effort);
    for (int attempt = 0; attempt < ATTEMPTS && plan.runs <= allowance(spent); attempt++) {
      context.monitor().announce(reason + " Going on with " + plan.name + ".");
      Outcome outcome = plan.method.run(limitState, context);
      Estimate sampled = outcome.estimate();
      if (outcome.status() != Status.CONVERGED || sampled == null) {
        return new Outcome(outcome.status(), last, rounds, reason + " " + outcome.message());
      }
      last = sampled.withDesignPoints(rough.designPoints());
      if (halfWidth(last) <= tolerance) {
        context
            .monitor()
            .warn(
                reason
                    + " Pf comes from "
                    + plan.name
                    + " instead, and the design point is rough.");
        return Outcome.converged(last, rounds);
      }
      spent += plan.runs;
      effort *= Math.min(2, Math.pow(halfWidth(last) / tolerance, 2)) * RESERVE;
      plan = plan(last, effort);
    }
    return Outcome.notConverged(last, rounds, reason + Messages.samplingTooDear(plan.runs));
  }

  private long allowance(long spent) {
    if (limitState.runsLeft() < Long.MAX_VALUE) {
      return limitState.runsLeft();
    }
    return limitState.model().kind() == Model.Kind.FORMULA ? FORMULA_ALLOWANCE - spent : 0;
  }

  private Plan plan(Estimate estimate, double effort) {
    double pf = Math.max(1e-12, estimate.pf() > 0 ? estimate.pf() : 1e-6);
    double unit = effort * Math.pow(Assessment.Z95 / tolerance, 2);
    long plain = (long) Math.min(1e12, unit * Math.max(0.1, 1 - pf) / pf + 100);
    double levels = Math.max(1, -Math.log10(pf));
    long perLevel = (long) Math.min(1e7, unit * LEVEL_VARIANCE * levels);
    long nested = (long) (perLevel * Math.ceil(levels));
    return plain <= WORTH_OF_MONTE_CARLO * nested
        ? new Plan("Monte Carlo", MonteCarlo.defaults().withSamples(plain), plain)
        : new Plan("subset simulation", SubsetSimulation.defaults().withSamples(perLevel), nested);
  }

  private static double halfWidth(Estimate estimate) {
    Interval interval = estimate.interval();
    return interval == null
        ? Double.POSITIVE_INFINITY
        : Math.max(interval.upper() - estimate.pf(), estimate.pf() - interval.lower())
            / estimate.pf();
  }
}
