package dev.limen.reliability.surrogate;

import dev.limen.reliability.Context;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.Outcome;
import java.util.OptionalLong;

/**
 * Active learning of a Gaussian process: Pf, its 95% interval and the design points in tens of
 * runs.
 *
 * @param tolerance the half-width of the interval, relative to Pf, at which to stop
 */
public record Auto(double tolerance) implements Method {
  public Auto {
    if (!(0.005 <= tolerance && tolerance <= 0.5)) {
      throw new IllegalArgumentException(
          "the tolerance is " + tolerance + ". Give a share of Pf from 0.005 to 0.5, such as 5%.");
    }
  }

  public static Auto defaults() {
    return new Auto(0.05);
  }

  public Auto withTolerance(double value) {
    return new Auto(value);
  }

  @Override
  public OptionalLong typicalRuns(int inputs) {
    return OptionalLong.of(25 + 3L * inputs);
  }

  @Override
  public Outcome run(LimitState limitState, Context context) {
    return new ActiveLearning(limitState, context, tolerance).run();
  }
}
