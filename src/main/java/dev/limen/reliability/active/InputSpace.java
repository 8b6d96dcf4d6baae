package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.LimitState;
import java.util.Arrays;

/** Moves between all the variables of a limit state and the inputs: those that its model reads. */
final class InputSpace {
  private final JointDistribution variables;
  private final int[] inputs;

  /** Where in standard space each variable is about to lose its usual sign; else infinite. */
  private final double[] changeOfSign;

  InputSpace(LimitState limitState) {
    variables = limitState.variables();
    inputs = limitState.inputs();
    changeOfSign =
        variables.variables().stream()
            .mapToDouble(variable -> changeOfSign(variable.distribution(), limitState.isCostly()))
            .toArray();
  }

  private static double changeOfSign(Distribution distribution, boolean forSolver) {
    double median = distribution.fromStandardNormal(0);
    double nearlyZero = distribution.toStandardNormal(Tuning.LEAST_SHARE_OF_MEDIAN * median);
    boolean crossesZero = distribution.lower() < 0 && 0 < distribution.upper();
    return forSolver && crossesZero && Math.abs(nearlyZero) > Tuning.USUAL_SIGN_DISTANCE
        ? nearlyZero
        : Double.POSITIVE_INFINITY;
  }

  int dimension() {
    return variables.dimension();
  }

  int inputCount() {
    return inputs.length;
  }

  double[][] physical(double[][] points) {
    return Arrays.stream(points).map(variables::toPhysical).toArray(double[][]::new);
  }

  /** The entries of a point, standard or physical, that the model reads. */
  double[] inputsOf(double[] point) {
    return inputs.length == point.length ? point : Vectors.of(inputs.length, i -> point[inputs[i]]);
  }

  double[][] inputsOf(double[][] points) {
    return Arrays.stream(points).map(this::inputsOf).toArray(double[][]::new);
  }

  /** The point with these standard coordinates for the inputs, and zero for the rest. */
  double[] pointAt(double[] inputCoordinates) {
    double[] point = new double[dimension()];
    for (int i = 0; i < inputs.length; i++) {
      point[inputs[i]] = inputCoordinates[i];
    }
    return point;
  }

  /** The point with zero for the variables that the model does not read. */
  double[] onInputs(double[] point) {
    return pointAt(inputsOf(point));
  }

  static double[] withinRange(double[] point) {
    return Vectors.clamped(point, LimitState.FARTHEST);
  }

  /**
   * Keeps a probe away from values that have no meaning for a solver, such as the negative
   * thickness that a normal distribution allows far out in its tail.
   */
  double[] admissible(double[] point) {
    double[] within = withinRange(point);
    return Vectors.of(
        within.length, i -> within[i] / changeOfSign[i] > 1 ? changeOfSign[i] : within[i]);
  }
}
