package dev.limen.reliability.sampling;

import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodOutcome;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;

/** Turns down a plan that is too large, with smaller settings that have been counted and fit. */
record OversizedPlan(LimitState limitState, RetainedSamples survivors, int layers, double growth) {
  private static final int FEWEST_LAYERS = 5;
  private static final int FEWEST_SAMPLES = 1000;

  /**
   * Ends the analysis.
   *
   * @param plan empty if its cells do not fit in memory
   * @param redraw the survivors among a smaller number of samples
   */
  MethodOutcome explain(Optional<CellPlan> plan, IntFunction<RetainedSamples> redraw) {
    String cure =
        smallerSettings(redraw).orElse("No smaller samples and layers fit")
            + ". For few runs, use auto or form.";
    if (plan.isEmpty()) {
      return MethodOutcome.notConverged(
          null,
          0,
          "The samples fall into more than "
              + CellPlan.mostCells(survivors.dimension())
              + " cells, which saves little over monte_carlo. "
              + cure);
    }
    return MethodOutcome.budgetExhausted(
        null,
        0,
        String.format(
            Locale.ROOT,
            "The plan needs %d runs, but max_runs leaves %d, so none of them was started. Raise"
                + " max_runs by %d, or make the plan smaller. %s",
            plan.get().runs(),
            limitState.runsLeft(),
            plan.get().runs() - limitState.runsLeft(),
            cure));
  }

  /** As many samples as the coarsest grid allows, and then as many layers as they allow. */
  private Optional<String> smallerSettings(IntFunction<RetainedSamples> redraw) {
    int coarsest = Math.min(layers, FEWEST_LAYERS);
    RetainedSamples drawn = survivors;
    Optional<String> fallback = ifFitting(drawn, coarsest);
    while (fallback.isEmpty() && drawn.samples() > FEWEST_SAMPLES) {
      drawn = redraw.apply(roundBelow(drawn.samples()));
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
    long most = Math.min(limitState.runsLeft(), CellPlan.mostCells(drawn.dimension()));
    return CellPlan.of(drawn, drawn.grid(lines, growth), most)
        .filter(plan -> plan.runs() <= limitState.runsLeft())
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
