package dev.limen.reliability.active;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.sampling.MonteCarlo;
import dev.limen.reliability.sampling.SubsetSimulation;

/**
 * Samples the model itself when its surrogate will not settle: guided by the surrogate if that has
 * at least the rough picture, and otherwise without it.
 */
final class Fallback {
  /** What a formula may take when the study sets no budget; a solver may take nothing. */
  private static final long FORMULA_ALLOWANCE = 5_000_000;

  /** With more doubt than this, a surrogate may lead the samples past what matters. */
  private static final double DOUBT_OF_A_GUIDE = 3;

  /** Monte Carlo assumes least, so it is preferred up to this many times the cost of subsets. */
  private static final double WORTH_OF_MONTE_CARLO = 2;

  /**
   * The squared relative error of one sample: of a subset level, and of a guided one, generously.
   */
  private static final double LEVEL_VARIANCE = 40;

  private static final double GUIDED_VARIANCE = 16;
  private static final double RESERVE = 1.25;
  private static final int ATTEMPTS = 3;

  private record Plan(String name, Method method, long runs) {}

  private final LimitState limitState;
  private final MethodContext context;
  private final double tolerance;
  private final Findings findings;

  Fallback(LimitState limitState, MethodContext context, double tolerance, Findings findings) {
    this.limitState = limitState;
    this.context = context;
    this.tolerance = tolerance;
    this.findings = findings;
  }

  boolean isAffordable() {
    return plan(findings.estimate(), RESERVE, 0).runs <= allowance(0);
  }

  MethodOutcome run(int rounds, String reason) {
    Estimate last = findings.estimate();
    double effort = RESERVE;
    long spent = 0;
    Plan plan = plan(last, effort, 0);
    for (int attempt = 1; attempt <= ATTEMPTS && plan.runs <= allowance(spent); attempt++) {
      context.monitor().announce(reason + " Going on with " + plan.name + ".");
      MethodOutcome outcome = plan.method.run(limitState, context);
      Estimate sampled = outcome.estimate();
      if (outcome.status() != MethodStatus.CONVERGED || sampled == null) {
        return new MethodOutcome(outcome.status(), last, rounds, reason + " " + outcome.message());
      }
      last = sampled.withDesignPoints(last.designPoints());
      context.monitor().estimate(last);
      if (halfWidth(last) <= tolerance) {
        context.monitor().warn(reason + Messages.sampledInstead(plan.name));
        return MethodOutcome.converged(last, rounds);
      }
      spent += plan.runs;
      effort *= RESERVE * Math.min(8, Math.pow(halfWidth(last) / tolerance, 2));
      plan = plan(last, effort, attempt);
    }
    return MethodOutcome.notConverged(last, rounds, reason + Messages.samplingTooDear(plan.runs));
  }

  private long allowance(long spent) {
    if (limitState.runsLeft() < Long.MAX_VALUE) {
      return limitState.runsLeft();
    }
    return !limitState.isCostly() ? FORMULA_ALLOWANCE - spent : 0;
  }

  private Plan plan(Estimate estimate, double effort, int attempt) {
    double unit = Math.pow(Assessment.Z95 / tolerance, 2);
    if (findings.doubt() > DOUBT_OF_A_GUIDE) {
      return blindPlan(estimate, effort * unit);
    }
    long guided = (long) (effort * unit * GUIDED_VARIANCE);
    Plan blind = blindPlan(estimate, RESERVE * RESERVE * unit);
    return attempt < ATTEMPTS - 1 && guided < blind.runs
        ? new Plan("importance sampling", new GuidedSampling(findings.cautious(), guided), guided)
        : blind;
  }

  /** The unit is the number of samples that a squared relative error of one would need. */
  private static Plan blindPlan(Estimate estimate, double unit) {
    double pf = Math.max(1e-12, estimate.pf() > 0 ? estimate.pf() : 1e-6);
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
    if (interval == null || estimate.pf() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(interval.upper() / estimate.pf() - 1, 1 - interval.lower() / estimate.pf());
  }
}
