package dev.limen.reliability.sampling;

import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * Subset simulation (Au and Beck): Pf as a product of larger conditional probabilities, each level
 * grown by Markov chains from the tenth of the level before that came nearest to failure. It needs
 * no gradient and no design point, and its cost does not grow with the number of variables.
 */
public record SubsetSimulation(OptionalLong samples) implements Method {
  public static final long FORMULA_SAMPLES = 50_000;
  public static final long SOLVER_SAMPLES = 1000;
  private static final long FEWEST_SAMPLES = 100;
  private static final long MOST_SAMPLES = 10_000_000;
  private static final int TYPICAL_LEVELS = 4;

  /** With fewer, the spread between families says too little about the error. */
  private static final double FEWEST_FAMILIES = 3;

  public SubsetSimulation {
    samples.ifPresent(count -> SettingRanges.samples(count, FEWEST_SAMPLES, MOST_SAMPLES));
  }

  /** In each level, 50,000 samples of a formula or 1000 of a solver. */
  public static SubsetSimulation defaults() {
    return new SubsetSimulation(OptionalLong.empty());
  }

  public SubsetSimulation withSamples(long perLevel) {
    return new SubsetSimulation(OptionalLong.of(perLevel));
  }

  @Override
  public OptionalLong statedSamples() {
    return samples;
  }

  @Override
  public OptionalLong typicalRuns(int inputs) {
    return OptionalLong.of(TYPICAL_LEVELS * samples.orElse(SOLVER_SAMPLES));
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    int count =
        (int) samples.orElse(limitState.budget().isCostly() ? SOLVER_SAMPLES : FORMULA_SAMPLES);
    SubsetLevel whole = new ConditionalSampler(limitState, context, count).descend();
    SubsetSum sum = new RareCases(limitState, context, count).refine(whole);
    ProbabilityBounds bounds = sum.bounds();
    if (bounds.asFailed().value() == 0) {
      return MethodOutcome.notConverged(sum.estimate(), sum.levels(), noFailure(sum, bounds));
    }
    if (sum.levels() > 1 && sum.families() < FEWEST_FAMILIES) {
      return MethodOutcome.tooFewSamples(
          sum.estimate(),
          sum.levels(),
          "Nearly all failures descend from one or two of the first samples, so the error of Pf"
              + " is unknown. Raise samples.");
    }
    return bounds.concludeSampling(sum.estimate(), sum.levels(), context.monitor());
  }

  private static String noFailure(SubsetSum sum, ProbabilityBounds bounds) {
    return String.format(
        Locale.ROOT,
        "No failure region was found: the limit state falls no lower than %.6g, and Pf seems to be"
            + " below %.1e. Check that the limit state can reach 0, and that it shrinks towards"
            + " failure instead of jumping there.",
        sum.lowest(),
        bounds.asFailed().upper());
  }
}
