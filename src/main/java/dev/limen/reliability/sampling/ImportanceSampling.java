package dev.limen.reliability.sampling;

import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Monitor;
import dev.limen.reliability.form.DesignPointSearch;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Importance sampling from a mixture over all design points found. A share of the samples is spread
 * widely, and pilot rounds add a centre wherever those meet failure that the searches missed.
 *
 * <p>It stops at a tolerance, or after a number of samples if that alone is given.
 */
public record ImportanceSampling(OptionalLong samples, OptionalDouble tolerance, int designPoints)
    implements Method {
  public static final double FORMULA_TOLERANCE = 0.02;
  public static final double SOLVER_TOLERANCE = 0.1;
  public static final long FORMULA_SAMPLES = 5_000_000;
  public static final long SOLVER_SAMPLES = 20_000;
  public static final int DESIGN_POINTS = 8;

  private static final long FEWEST_SAMPLES = 20;
  private static final int FORMULA_PILOT = 5000;
  private static final int SOLVER_PILOT = 200;
  private static final int MOST_PILOTS = 4;
  private static final long TYPICAL_SEARCH_STEPS = 30;

  /** Samples times the squared tolerance, for a plane at a reliability index of 3 or 4. */
  private static final double TYPICAL_EFFORT = 20;

  public ImportanceSampling {
    samples.ifPresent(
        count -> SettingRanges.samples(count, FEWEST_SAMPLES, SettingRanges.MOST_SAMPLES));
    double share = tolerance.orElse(SOLVER_TOLERANCE);
    SettingRanges.require(
        share, share > 0 && share < 1, "a share of Pf between 0 and 1, such as 5%");
    if (designPoints < 1) {
      throw new IllegalArgumentException(
          designPoints + " is too few. Ask for at least 1 design point.");
    }
  }

  /** Up to 8 design points, and an interval within 2% for a formula or 10% for a solver. */
  public static ImportanceSampling defaults() {
    return new ImportanceSampling(OptionalLong.empty(), OptionalDouble.empty(), DESIGN_POINTS);
  }

  public ImportanceSampling withSamples(long value) {
    return new ImportanceSampling(OptionalLong.of(value), tolerance, designPoints);
  }

  /** The half-width of the interval at which to stop, as a share of Pf. */
  public ImportanceSampling withTolerance(double value) {
    return new ImportanceSampling(samples, OptionalDouble.of(value), designPoints);
  }

  public ImportanceSampling withDesignPoints(int atMost) {
    return new ImportanceSampling(samples, tolerance, atMost);
  }

  @Override
  public OptionalLong statedSamples() {
    return samples;
  }

  @Override
  public OptionalLong typicalRuns(int inputs) {
    long drawn = (long) (TYPICAL_EFFORT / Math.pow(tolerance.orElse(SOLVER_TOLERANCE), 2));
    return OptionalLong.of(TYPICAL_SEARCH_STEPS * (inputs + 1) + samples.orElse(drawn));
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    List<DesignPoint> found =
        DesignPointSearch.search(
            limitState.variables(), limitState::evaluate, context, designPoints);
    if (found.isEmpty()) {
      return withoutDesignPoint(limitState, context);
    }
    context.monitor().estimate(Estimate.ofBeta(found.get(0).beta()).withDesignPoints(found));
    return sample(limitState, context, found, found.stream().map(DesignPoint::point).toList());
  }

  /** A surface with a corner or a jump may have no design point, but it has failed samples. */
  private MethodOutcome withoutDesignPoint(LimitState limitState, MethodContext context) {
    Monitor monitor = context.monitor();
    monitor.announce("No design point was found, so subset simulation searches for failure.");
    // Another seed keeps the centre independent of the samples that are drawn around it.
    MethodContext otherSeed =
        new MethodContext(~context.seed(), context.workers(), List.of(), monitor);
    SubsetLevel level =
        new ConditionalSampler(limitState, otherSeed, pilotSize(limitState)).descend();
    Optional<double[]> centre = level.nearestFailure();
    if (centre.isEmpty()) {
      return MethodOutcome.notConverged(
          "No failure region was found to sample around. Check that the limit state can reach 0;"
              + " monte_carlo gives an upper bound on Pf.");
    }
    if (level.bounds().asSafe().value() > 0.5) {
      return MethodOutcome.notConverged(
          level.estimate(),
          0,
          "Most samples fail, and there is no design point to sample around. Check the sign of the"
              + " limit state, or use monte_carlo.");
    }
    return sample(limitState, context, List.of(), List.of(centre.get()));
  }

  private MethodOutcome sample(
      LimitState limitState,
      MethodContext context,
      List<DesignPoint> found,
      List<double[]> centres) {
    long count = samples.orElse(limitState.budget().isCostly() ? SOLVER_SAMPLES : FORMULA_SAMPLES);
    MixtureProposal proposal = new MixtureProposal(centres);
    boolean originFails = !found.isEmpty() && found.get(0).beta() < 0;
    ImportanceSampler drawn =
        ImportanceSampler.of(limitState, context, found, proposal.density(), originFails);
    long pilot = Math.min(pilotSize(limitState), count / (2 * MOST_PILOTS));
    for (int i = 0; i < MOST_PILOTS && proposal.widenFor(drawn.drawPilot(pilot), pilot); i++) {
      drawn.restartWith(proposal.density());
    }
    if (tolerance.isEmpty() && samples.isPresent()) {
      drawn.drawUpTo(count);
      return drawn.conclude(context.monitor());
    }
    double wanted =
        tolerance.orElse(limitState.budget().isCostly() ? SOLVER_TOLERANCE : FORMULA_TOLERANCE);
    drawn.drawUntilWithin(wanted, count);
    if (drawn.knowsItsError() && drawn.bounds().areSurelyWiderThan(wanted)) {
      return drawn.bounds().notConverged(drawn.estimate(), 0);
    }
    if (drawn.relativeError() <= wanted || !drawn.knowsItsError()) {
      return drawn.conclude(context.monitor());
    }
    String message =
        String.format(
            Locale.ROOT,
            "After %,d samples Pf is known to %.1f%%, not to %.1f%%. Raise samples or"
                + " tolerance, or use subset.",
            count,
            100 * drawn.relativeError(),
            100 * wanted);
    return MethodOutcome.tooFewSamples(drawn.estimate(), 0, message);
  }

  private static int pilotSize(LimitState limitState) {
    return limitState.budget().isCostly() ? SOLVER_PILOT : FORMULA_PILOT;
  }
}
