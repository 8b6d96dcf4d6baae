package dev.limen.reliability;

import dev.limen.probability.JointDistribution;
import dev.limen.surrogate.Surrogate;
import java.util.List;

/** A limit state of which a test overrides one part. */
public class ForwardingLimitState implements LimitState {
  private final LimitState original;

  public ForwardingLimitState(LimitState original) {
    this.original = original;
  }

  /** The same limit state, as if a solver computed it. */
  public static LimitState asSolver(LimitState formula) {
    return new ForwardingLimitState(formula) {
      @Override
      public boolean isCostly() {
        return true;
      }
    };
  }

  @Override
  public JointDistribution variables() {
    return original.variables();
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    return original.evaluate(points);
  }

  @Override
  public List<Response> known() {
    return original.known();
  }

  @Override
  public long runsNeeded(double[][] points) {
    return original.runsNeeded(points);
  }

  @Override
  public long runsLeft() {
    return original.runsLeft();
  }

  @Override
  public boolean isCostly() {
    return original.isCostly();
  }

  @Override
  public int[] inputs() {
    return original.inputs();
  }

  @Override
  public List<String> outputs() {
    return original.outputs();
  }

  @Override
  public double value(double[] physical, double[] outputs) {
    return original.value(physical, outputs);
  }

  @Override
  public Surrogate surrogate() {
    return original.surrogate();
  }
}
