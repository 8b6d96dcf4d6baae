package dev.limen.reliability.sampling;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.EventSample;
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
    samples.ifPresent(count -> SettingRanges.samples(count, 1, SettingRanges.MOST_SAMPLES));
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
  public OptionalLong statedSamples() {
    return samples;
  }

  @Override
  public OptionalLong typicalRuns(int inputs) {
    return OptionalLong.of(samples.orElse(SOLVER_SAMPLES));
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    long count = samples.orElse(limitState.budget().isCostly() ? SOLVER_SAMPLES : FORMULA_SAMPLES);
    int dimension = limitState.variables().dimension();
    if (sampler == Sampler.SOBOL
        && (dimension > SobolPoints.MOST_VARIABLES || count >= Integer.MAX_VALUE)) {
      return MethodOutcome.notConverged(
          "Sobol points reach 1000 variables and 2e9 samples. Use sampler: plain.");
    }
    Monitor monitor = context.monitor();
    FailureCounter counter = new FailureCounter();
    monitor.expect(count);
    PointSequence points = sampler.points(dimension, count, context.seed());
    Runnable report =
        () -> {
          monitor.estimate(counter.estimate());
          monitor.expect(count - counter.samples);
        };
    new BlockEvaluator(limitState, context).evaluate(points, 0, count, counter::add, report);
    return counter.bounds().concludeSampling(counter.estimate(), 0, monitor);
  }

  private static final class FailureCounter {
    private final EventSample failed = new EventSample(true);
    private long samples;
    private long failures;
    private long unanswered;

    void add(double[] point, double limitState) {
      samples++;
      if (limitState <= 0) {
        failures++;
        failed.add(point, 1);
      }
      unanswered += Double.isNaN(limitState) ? 1 : 0;
    }

    ProbabilityBounds bounds() {
      return ProbabilityBounds.ofSamples(
          as -> Proportion.ofCounts(failures(as), (double) samples), unanswered);
    }

    private double failures(UnansweredAs as) {
      return (double) (as == UnansweredAs.FAILED ? failures + unanswered : failures);
    }

    Estimate estimate() {
      Estimate counted =
          bounds()
              .estimate()
              .withSample(failed)
              .withDetail("samples", (double) samples)
              .withDetail("failures", (double) failures);
      return failures == 0
          ? counted
          : counted.withDetail("cov", Math.sqrt(1.0 / failures - 1.0 / samples));
    }
  }
}
