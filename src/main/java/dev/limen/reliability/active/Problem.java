package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Response;
import dev.limen.surrogate.Axis;
import java.util.Arrays;
import java.util.List;

/** Moves between all the variables of a limit state and those that its model reads. */
final class Problem {

  private final JointDistribution variables;
  private final LimitState model;
  private final int[] inputs;

  /** Where in standard space each variable is about to lose its usual sign; else infinite. */
  private final double[] changeOfSign;

  Problem(LimitState limitState) {
    variables = limitState.variables();
    model = limitState;
    inputs = model.inputs();
    changeOfSign =
        variables.variables().stream().mapToDouble(v -> changeOfSign(v.distribution())).toArray();
  }

  private double changeOfSign(Distribution distribution) {
    double nearlyZero = distribution.toStandardNormal(0.1 * distribution.fromStandardNormal(0));
    boolean crossesZero = distribution.lower() < 0 && 0 < distribution.upper();
    return model.isCostly() && crossesZero && Math.abs(nearlyZero) > 2.5
        ? nearlyZero
        : Double.POSITIVE_INFINITY;
  }

  LimitState model() {
    return model;
  }

  boolean isCostly() {
    return model.isCostly();
  }

  int dimension() {
    return variables.dimension();
  }

  int inputCount() {
    return inputs.length;
  }

  List<Axis> axes() {
    return model.surrogate().axes();
  }

  double[][] physical(double[][] points) {
    return Arrays.stream(points).map(variables::toPhysical).toArray(double[][]::new);
  }

  /** The entries of a point, standard or physical, that the model reads. */
  double[] inputsOf(double[] point) {
    return inputs.length == point.length
        ? point
        : Arrays.stream(inputs).mapToDouble(i -> point[i]).toArray();
  }

  double[][] inputsOf(double[][] points) {
    return Arrays.stream(points).map(this::inputsOf).toArray(double[][]::new);
  }

  /** The point with these standard coordinates for the inputs, and zero for the rest. */
  double[] pointAt(double[] inputCoordinates) {
    return overlay(new double[dimension()], inputCoordinates);
  }

  /** The point with zero for the variables that the model does not read. */
  double[] onInputs(double[] point) {
    return pointAt(inputsOf(point));
  }

  static double[] withinReach(double[] point) {
    return Vectors.clamped(point, LimitState.FARTHEST);
  }

  /**
   * Holds an exploring run back from values that a solver may make nonsense of, such as the
   * negative thickness that a normal distribution allows far out in its tail.
   */
  double[] tamed(double[] point) {
    double[] tamed = withinReach(point);
    for (int i = 0; i < tamed.length; i++) {
      tamed[i] = tamed[i] / changeOfSign[i] > 1 ? changeOfSign[i] : tamed[i];
    }
    return tamed;
  }

  double limitState(double[] point, double[] outputs) {
    return model.value(variables.toPhysical(point), outputs);
  }

  List<Response> run(double[][] points) {
    return model.evaluate(points).stream().map(Problem::bySide).toList();
  }

  List<Response> storedRuns() {
    return model.known().stream().map(Problem::bySide).toList();
  }

  /** A response without finite outputs tells a surrogate its side at most. */
  private static Response bySide(Response run) {
    return run.answered() ? run : run.as(run.status());
  }

  private double[] overlay(double[] point, double[] inputValues) {
    double[] result = point.clone();
    for (int i = 0; i < inputs.length; i++) {
      result[inputs[i]] = inputValues[i];
    }
    return result;
  }
}
