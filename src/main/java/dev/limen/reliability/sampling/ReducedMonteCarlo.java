package dev.limen.reliability.sampling;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Monitor;
import java.util.Locale;
import java.util.Optional;

/**
 * The reduced-sample Monte Carlo method of Ghohani Arab and Ghasemi. Samples nearer to the means
 * than the nearest failure are safe without a run; the others are grouped in cells, and one run at
 * each cell's mean stands for all its samples.
 *
 * <p>Two steps are added to the published ones: probes that guard against a radius that is too
 * large ({@link SafeSphere}), and checks that correct the error of the cells and bound it ({@link
 * CellCheck}).
 */
public record ReducedMonteCarlo(int samples, int layers, double growth, Sampler sampler)
    implements Method {
  private static final int MOST_SAMPLES = 1_000_000_000;
  private static final int FEWEST_SAMPLES = 100;
  private static final int MOST_LAYERS = 200;
  private static final double LARGEST_GROWTH = 2;
  private static final int MOST_SHRINKS = 5;

  public ReducedMonteCarlo {
    SampleCount.within(samples, FEWEST_SAMPLES, MOST_SAMPLES);
    if (layers < 2 || layers > MOST_LAYERS) {
      throw new IllegalArgumentException(
          layers
              + " is out of range. Give from 2 to "
              + MOST_LAYERS
              + " layers; 8 to 30 is usual.");
    }
    if (!(growth >= 1 && growth <= LARGEST_GROWTH)) {
      throw new IllegalArgumentException(
          growth + " is out of range. Give a growth from 1 to 2; 1.1 to 1.4 is usual.");
    }
  }

  /** A million Sobol points, and 15 layers that grow by 1.1. */
  public static ReducedMonteCarlo defaults() {
    return new ReducedMonteCarlo(1_000_000, 15, 1.1, Sampler.SOBOL);
  }

  public ReducedMonteCarlo withSamples(long value) {
    long checked = SampleCount.within(value, FEWEST_SAMPLES, MOST_SAMPLES);
    return new ReducedMonteCarlo((int) checked, layers, growth, sampler);
  }

  /** The number of grid lines on either side of each mean. */
  public ReducedMonteCarlo withLayers(int value) {
    return new ReducedMonteCarlo(samples, value, growth, sampler);
  }

  /** The thickness of each layer over that of the one inside it. */
  public ReducedMonteCarlo withGrowth(double value) {
    return new ReducedMonteCarlo(samples, layers, value, sampler);
  }

  public ReducedMonteCarlo withSampler(Sampler value) {
    return new ReducedMonteCarlo(samples, layers, growth, value);
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    int dimension = limitState.variables().dimension();
    if (dimension >= SobolPoints.MOST_VARIABLES) {
      return MethodOutcome.notConverged(
          null, 0, "Cells cannot group so many variables. Use subset.");
    }
    StandardisedSpace space = new StandardisedSpace(limitState, context);
    SafeSphere sphere = SafeSphere.find(space);
    for (int shrinks = 1; ; shrinks++) {
      RetainedSamples retained = RetainedSamples.draw(space, sphere, sampler, samples);
      Optional<CellPlan> plan =
          CellPlan.of(retained, layers, growth, CellPlan.mostCells(dimension));
      if (plan.isEmpty() || !plan.get().fits(limitState.runsLeft())) {
        return new OversizedPlan(this, limitState.runsLeft()).explain(retained, plan);
      }
      announce(plan.get(), context.monitor());
      Optional<SafeSphere> smaller = sphere.shrunk(space, plan.get().probes());
      if (smaller.isEmpty()) {
        return finish(plan.get(), context);
      }
      sphere = shrinks < MOST_SHRINKS ? smaller.get() : SafeSphere.none(dimension);
      context.monitor().announce("A probe inside the radius is not safe, so the radius shrinks.");
    }
  }

  private static void announce(CellPlan plan, Monitor monitor) {
    RetainedSamples retained = plan.retained();
    monitor.announce(
        String.format(
            Locale.ROOT,
            "Reduced Monte Carlo needs at most %d runs: %d cells, %d checks of them, and %d probes"
                + " of the radius %.4f, which drops %d of %d samples.",
            plan.runs(),
            plan.cells().size(),
            plan.checks(),
            plan.probes(),
            retained.sphere().radius(),
            retained.samples() - retained.count(),
            retained.samples()));
    monitor.expect(plan.runs());
  }

  private MethodOutcome finish(CellPlan plan, MethodContext context) {
    plan.run(context.monitor());
    double cellsAlone = (double) plan.failures(UnansweredAs.SAFE) / samples;
    context.monitor().estimate(Estimate.ofProbability(cellsAlone));
    return CellCheck.run(plan, context)
        .bounds()
        .concludeSampling(
            estimate ->
                estimate
                    .withDetail("samples", samples)
                    .withDetail("radius", plan.retained().sphere().radius())
                    .withDetail("dropped", samples - plan.retained().count())
                    .withDetail("cells", plan.cells().size())
                    .withDetail("pf_cells", cellsAlone),
            0,
            context.monitor());
  }
}
