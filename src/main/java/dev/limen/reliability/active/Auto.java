package dev.limen.reliability.active;

import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;
import java.util.EnumSet;
import java.util.OptionalLong;

/**
 * Active learning of a Gaussian process: Pf, its 95% interval and the design points in tens of
 * runs.
 *
 * <p>It says converged only when the interval is within tolerance, runs in search of unseen failure
 * modes have found none, and new runs have come out as predicted. Otherwise it samples the model
 * itself if the budget allows, or says why there is no result.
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
    return OptionalLong.of(Math.min(25 + 3L * inputs, 50L + inputs));
  }

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    return new ActiveLearning(limitState, context, tolerance, EnumSet.allOf(AutoPart.class)).run();
  }

  @Override
  public String revision() {
    return "2";
  }
}
