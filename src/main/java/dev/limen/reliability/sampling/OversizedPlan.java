package dev.limen.reliability.sampling;

import dev.limen.reliability.MethodOutcome;
import java.util.Locale;
import java.util.Optional;

/** Refuses a plan that is too large, with smaller settings that have been counted and fit. */
record OversizedPlan(ReducedMonteCarlo method, long runsLeft) {
  private static final int FEWEST_LAYERS = 5;
  private static final int FEWEST_SAMPLES = 1000;

  /**
   * Ends the analysis.
   *
   * @param plan empty if its cells do not fit in memory
   */
  MethodOutcome explain(RetainedSamples retained, Optional<CellPlan> plan) {
    String advice =
        smallerSettings(retained).orElse("No smaller samples and layers fit")
            + ". For few runs, use auto or form.";
    if (plan.isEmpty()) {
      return MethodOutcome.notConverged(
          null,
          0,
          "The samples fall into more than "
              + CellPlan.mostCells(retained.dimension())
              + " cells, which saves little over monte_carlo. "
              + advice);
    }
    return MethodOutcome.budgetExhausted(
        null,
        0,
        String.format(
            Locale.ROOT,
            "The plan needs %d runs, but max_runs leaves %d, so none of them was started. Raise"
                + " max_runs by %d, or make the plan smaller. %s",
            plan.get().runs(),
            runsLeft,
            plan.get().runs() - runsLeft,
            advice));
  }

  /** As many samples as the coarsest grid allows, and then as many layers as they allow. */
  private Optional<String> smallerSettings(RetainedSamples retained) {
    int layers = method.layers();
    int coarsest = Math.min(layers, FEWEST_LAYERS);
    RetainedSamples drawn = retained;
    Optional<String> fallback = ifFitting(drawn, coarsest);
    while (fallback.isEmpty() && drawn.samples() > FEWEST_SAMPLES) {
      drawn =
          RetainedSamples.draw(
              drawn.space(), drawn.sphere(), method.sampler(), roundBelow(drawn.samples()));
      fallback = ifFitting(drawn, coarsest);
    }
    for (int finer = layers; fallback.isPresent() && finer > coarsest; finer = finer * 3 / 4) {
      Optional<String> settings = ifFitting(drawn, finer);
      if (settings.isPresent()) {
        return settings;
      }
    }
    return fallback;
  }

  private Optional<String> ifFitting(RetainedSamples drawn, int lines) {
    long most = Math.min(runsLeft, CellPlan.mostCells(drawn.dimension()));
    return CellPlan.of(drawn, lines, method.growth(), most)
        .filter(plan -> plan.runs() <= runsLeft)
        .map(
            plan ->
                String.format(
                    Locale.ROOT,
                    "With samples: %d and layers: %d it takes %d runs",
                    drawn.samples(),
                    lines,
                    plan.runs()));
  }

  /** The next lower of 1, 3, 10, 30 and so on. */
  private static int roundBelow(int samples) {
    int power = (int) Math.pow(10, Math.floor(Math.log10(samples - 1.0)));
    return 3L * power < samples ? 3 * power : power;
  }
}
