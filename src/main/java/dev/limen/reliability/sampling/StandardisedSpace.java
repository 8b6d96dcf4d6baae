package dev.limen.reliability.sampling;

import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.Normal;
import dev.limen.probability.RandomVariable;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import dev.limen.surrogate.Surrogate;
import java.util.Arrays;
import java.util.List;

/**
 * A limit state whose points are z = (x − mean)/std. A value that its variable cannot take is
 * replaced by the nearest that it can, so the model never sees, say, a negative lognormal.
 */
final class StandardisedSpace implements LimitState {
  private static final double FARTHEST = 8;

  private final LimitState original;
  private final JointDistribution moments;
  private final double[] lowest;
  private final double[] highest;
  private final double[] means;
  private final double[] deviations;

  StandardisedSpace(LimitState original) {
    List<RandomVariable> variables = original.variables().variables();
    List<Distribution> marginals = variables.stream().map(RandomVariable::distribution).toList();
    this.original = original;
    this.moments =
        JointDistribution.independent(variables.stream().map(StandardisedSpace::asNormal).toList());
    this.lowest = marginals.stream().mapToDouble(x -> farthest(x, -1)).toArray();
    this.highest = marginals.stream().mapToDouble(x -> farthest(x, 1)).toArray();
    this.means = moments.means();
    this.deviations = marginals.stream().mapToDouble(Distribution::standardDeviation).toArray();
  }

  private static RandomVariable asNormal(RandomVariable variable) {
    Distribution marginal = variable.distribution();
    return new RandomVariable(
        variable.name(), new Normal(marginal.mean(), marginal.standardDeviation()));
  }

  /** The last value on one side that still has a finite place in standard space. */
  private static double farthest(Distribution marginal, int side) {
    double u = side * FARTHEST;
    while (Double.isInfinite(marginal.toStandardNormal(marginal.fromStandardNormal(u))) && u != 0) {
      u -= side * 0.25;
    }
    return marginal.fromStandardNormal(u);
  }

  /** Writes the standardised values of a point of the original standard space. */
  void standardise(double[] u, double[] z) {
    original.variables().toPhysical(u, z);
    for (int i = 0; i < z.length; i++) {
      z[i] = (z[i] - means[i]) / deviations[i];
    }
  }

  private double[][] toOriginal(double[][] points) {
    return Arrays.stream(points).map(this::toOriginal).toArray(double[][]::new);
  }

  private double[] toOriginal(double[] z) {
    double[] x = moments.toPhysical(z);
    Arrays.setAll(x, i -> Math.max(lowest[i], Math.min(highest[i], x[i])));
    return original.variables().toStandard(x);
  }

  @Override
  public JointDistribution variables() {
    return moments;
  }

  @Override
  public List<Response> evaluate(double[][] points) {
    return original.evaluate(toOriginal(points));
  }

  @Override
  public double[] values(double[][] points) {
    return original.values(toOriginal(points));
  }

  @Override
  public long runsNeeded(double[][] points) {
    return original.runsNeeded(toOriginal(points));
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
  public List<Response> known() {
    return original.known();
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
