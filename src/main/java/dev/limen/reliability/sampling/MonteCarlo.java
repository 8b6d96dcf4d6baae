package dev.limen.reliability.sampling;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Monitor;
import java.util.OptionalLong;

/**
 * The share of samples that fail, with the exact binomial interval. Latin hypercube and Sobol
 * points get the same interval, which is then on the wide side.
 */
public final class MonteCarlo implements Method {
  public static final long FORMULA_SAMPLES = 1_000_000;
  public static final long SOLVER_SAMPLES = 1000;
  private static final long MOST_SAMPLES = 1_000_000_000_000L;

  private final SampleCount samples;
  private final Sampler sampler;

  private MonteCarlo(SampleCount samples, Sampler sampler) {
    this.samples = samples;
    this.sampler = sampler;
  }

  /** Plain samples: a million of a formula, a thousand of a solver. */
  public static MonteCarlo defaults() {
    return new MonteCarlo(SampleCount.DEFAULT, Sampler.PLAIN);
  }

  public MonteCarlo withSamples(long value) {
    return new MonteCarlo(SampleCount.of(value, 1, MOST_SAMPLES), sampler);
  }

  public MonteCarlo withSampler(Sampler value) {
    return new MonteCarlo(samples, value);
  }

  public Sampler sampler() {
    return sampler;
  }

  @Override
  public OptionalLong typicalRuns(int inputs) {
    return OptionalLong.of(samples.chosen().orElse(SOLVER_SAMPLES));
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    long count = samples.orElse(limitState, FORMULA_SAMPLES, SOLVER_SAMPLES);
    int dimension = limitState.variables().dimension();
    if (!sampler.reaches(dimension, count)) {
      return MethodOutcome.notConverged(null, 0, SobolPoints.BEYOND_REACH);
    }
    Monitor monitor = context.monitor();
    Tally tally = new Tally();
    monitor.expect(count);
    new BlockEvaluator(limitState, context)
        .evaluate(
            sampler.points(dimension, count, context.seed()),
            0,
            count,
            tally,
            () -> {
              monitor.estimate(tally.withDetails(tally.bounds().estimate()));
              monitor.expect(count - tally.samples);
            });
    return tally.bounds().concludeSampling(tally::withDetails, 0, monitor);
  }

  private static final class Tally implements BlockEvaluator.Sink {
    private long samples;
    private long failures;
    private long unanswered;

    @Override
    public void accept(double[] point, double limitState) {
      samples++;
      if (limitState <= 0) {
        failures++;
      } else if (Double.isNaN(limitState)) {
        unanswered++;
      }
    }

    ProbabilityBounds bounds() {
      return ProbabilityBounds.ofSamples(
          unansweredAs ->
              Proportion.ofCounts(
                  (double) (failures + (unansweredAs == UnansweredAs.FAILED ? unanswered : 0)),
                  (double) samples),
          unanswered);
    }

    Estimate withDetails(Estimate estimate) {
      Estimate counted =
          estimate
              .withDetail("samples", (double) samples)
              .withDetail("failures", (double) failures);
      return failures == 0
          ? counted
          : counted.withDetail("cov", Math.sqrt(1.0 / failures - 1.0 / samples));
    }
  }
}
