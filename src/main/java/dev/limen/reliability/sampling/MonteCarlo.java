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
public record MonteCarlo(OptionalLong samples, Sampler sampler) implements Method {
  public static final long FORMULA_SAMPLES = 1_000_000;
  public static final long SOLVER_SAMPLES = 1000;

  public MonteCarlo {
    samples.ifPresent(count -> SampleCount.within(count, 1, SampleCount.MOST));
  }

  /** Plain samples: a million of a formula, a thousand of a solver. */
  public static MonteCarlo defaults() {
    return new MonteCarlo(OptionalLong.empty(), Sampler.PLAIN);
  }

  public MonteCarlo withSamples(long value) {
    return new MonteCarlo(OptionalLong.of(value), sampler);
  }

  public MonteCarlo withSampler(Sampler value) {
    return new MonteCarlo(samples, value);
  }

  @Override
  public OptionalLong typicalRuns(int inputs) {
    return OptionalLong.of(samples.orElse(SOLVER_SAMPLES));
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    long count = samples.orElse(limitState.isCostly() ? SOLVER_SAMPLES : FORMULA_SAMPLES);
    int dimension = limitState.variables().dimension();
    if (!sampler.reaches(dimension, count)) {
      return MethodOutcome.notConverged(null, 0, SobolPoints.LIMITS_MESSAGE);
    }
    Monitor monitor = context.monitor();
    FailureCounter counter = new FailureCounter();
    monitor.expect(count);
    new BlockEvaluator(limitState, context)
        .evaluate(
            sampler.points(dimension, count, context.seed()),
            0,
            count,
            counter,
            () -> {
              monitor.estimate(counter.withDetails(counter.bounds().estimate()));
              monitor.expect(count - counter.samples);
            });
    return counter.bounds().concludeSampling(counter::withDetails, 0, monitor);
  }

  private static final class FailureCounter implements BlockEvaluator.ValueConsumer {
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
          as ->
              Proportion.ofCounts(
                  (double) (as == UnansweredAs.FAILED ? failures + unanswered : failures),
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
