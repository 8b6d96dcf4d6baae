package dev.limen.reliability;

import dev.limen.model.ResultField;
import dev.limen.model.RunProgress;
import dev.limen.probability.JointDistribution;
import dev.limen.surrogate.Surrogate;
import java.util.List;
import java.util.Optional;

/** Passes everything on to another limit state. A subclass changes what it must. */
public abstract class ForwardingLimitState implements LimitState {
  private final LimitState inner;

  protected ForwardingLimitState(LimitState inner) {
    this.inner = inner;
  }

  @Override
  public JointDistribution variables() {
    return inner.variables();
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    return inner.evaluate(points);
  }

  @Override
  public List<Response> known() {
    return inner.known();
  }

  @Override
  public long runsNeeded(double[][] points) {
    return inner.runsNeeded(points);
  }

  @Override
  public long runsLeft() {
    return inner.runsLeft();
  }

  @Override
  public boolean isCostly() {
    return inner.isCostly();
  }

  @Override
  public int[] inputs() {
    return inner.inputs();
  }

  @Override
  public List<String> outputs() {
    return inner.outputs();
  }

  @Override
  public double value(double[] physical, double[] outputs) {
    return inner.value(physical, outputs);
  }

  @Override
  public Surrogate surrogate() {
    return inner.surrogate();
  }

  @Override
  public boolean isExtreme(int output) {
    return inner.isExtreme(output);
  }

  @Override
  public boolean remeshes(int output) {
    return inner.remeshes(output);
  }

  @Override
  public Optional<ResultField> field(Response run, int output) {
    return inner.field(run, output);
  }

  @Override
  public Optional<RunProgress> progress(Response run) {
    return inner.progress(run);
  }

  @Override
  public boolean canCollapse() {
    return inner.canCollapse();
  }

  @Override
  public boolean isFormula() {
    return inner.isFormula();
  }

  @Override
  public List<Jump> jumps() {
    return inner.jumps();
  }

  @Override
  public double[] constants() {
    return inner.constants();
  }

  @Override
  public List<PendingResponse> start(double[][] points) {
    return inner.start(points);
  }
}
