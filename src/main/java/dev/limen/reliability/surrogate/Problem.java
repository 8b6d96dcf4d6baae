package dev.limen.reliability.surrogate;

import dev.limen.probability.Distribution;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Model;
import dev.limen.reliability.Observation;
import dev.limen.reliability.surrogate.kriging.Axis;
import dev.limen.reliability.surrogate.kriging.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Moves between all the variables of a limit state and those that its model reads. */
final class Problem {
  /** Distributions are accurate this far out, so no run goes farther along any axis. */
  static final double FARTHEST = 12;

  private final JointDistribution variables;
  private final Model model;
  private final int[] inputs;

  /** Where in standard space each variable is about to lose its usual sign; else infinite. */
  private final double[] changeOfSign;

  Problem(LimitState limitState) {
    variables = limitState.variables();
    model = limitState.model();
    inputs = model.inputs();
    changeOfSign =
        variables.variables().stream().mapToDouble(v -> changeOfSign(v.distribution())).toArray();
  }

  private double changeOfSign(Distribution distribution) {
    double nearlyZero = distribution.toStandardNormal(0.1 * distribution.fromStandardNormal(0));
    boolean crossesZero = distribution.lower() < 0 && 0 < distribution.upper();
    return model.kind() == Model.Kind.SOLVER && crossesZero && Math.abs(nearlyZero) > 2.5
        ? nearlyZero
        : Double.POSITIVE_INFINITY;
  }

  Model model() {
    return model;
  }

  int dimension() {
    return variables.dimension();
  }

  int inputCount() {
    return inputs.length;
  }

  List<Axis> axes() {
    return Arrays.stream(inputs)
        .mapToObj(i -> new Axis(variables.variables().get(i).distribution()))
        .toList();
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
    return Vectors.clamped(point, FARTHEST);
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
    return model.limitState(variables.toPhysical(point), outputs);
  }

  List<Run> run(double[][] points) {
    List<Observation> observations = model.run(points);
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      runs.add(place(points[i], observations.get(i)));
    }
    return runs;
  }

  /** The stored runs that lie inside today's distributions, with other variables at medians. */
  List<Run> storedRuns() {
    double[] medians = variables.toPhysical(new double[dimension()]);
    List<Run> runs = new ArrayList<>();
    for (Observation observation : model.storedRuns()) {
      double[] standard = inputsOf(variables.toStandard(overlay(medians, observation.inputs())));
      if (Arrays.stream(standard).allMatch(u -> Math.abs(u) <= FARTHEST)) {
        runs.add(place(pointAt(standard), observation));
      }
    }
    return runs;
  }

  private Run place(double[] point, Observation observation) {
    double limitState =
        switch (observation.kind()) {
          case ANSWERED -> limitState(point, observation.outputs());
          case COLLAPSED -> Double.NEGATIVE_INFINITY;
          case NO_ANSWER -> Double.NaN;
        };
    return new Run(point, observation, limitState);
  }

  private double[] overlay(double[] point, double[] inputValues) {
    double[] result = point.clone();
    for (int i = 0; i < inputs.length; i++) {
      result[inputs[i]] = inputValues[i];
    }
    return result;
  }
}
