package dev.limen.reliability;

import dev.limen.model.EvaluationStatus;
import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The limit state at one point, with the model's evaluation in the numbers that a method needs.
 *
 * @param point in standard space
 * @param value NaN where the model has no answer. An infinite value has a sign but no size: a
 *     collapse is negative infinity
 * @param resolution the step in the value that one unit in the outputs' last printed digits makes;
 *     zero when nothing is known to be rounded
 * @param status a broken run counts as one without an answer
 * @param inputs as the model's {@link InputMap} orders them, with the run's own constants
 * @param outputs the values of the model's outputs, or their lower bounds; NaN without an answer
 * @param outputResolutions one unit in the last printed digit of each; zero if none is known, and
 *     infinite for a lower bound
 * @param run the key of the solver run; empty if there is none
 */
public record Response(
    double[] point,
    double value,
    double resolution,
    EvaluationStatus status,
    double[] inputs,
    double[] outputs,
    double[] outputResolutions,
    String run) {

  public boolean answered() {
    return status == EvaluationStatus.ANSWERED;
  }

  public boolean isLowerBound(int output) {
    return outputResolutions[output] == Double.POSITIVE_INFINITY;
  }

  /**
   * With the side of the limit state, if no larger values of the bounded outputs would change it.
   */
  public Response asBound(OutputFunction function, double[] physical) {
    double[] values =
        DoubleStream.of(1, 1.01, 1.1, 2, 1e3)
            .map(
                factor ->
                    function.value(
                        physical,
                        Vectors.of(
                            outputs.length, k -> outputs[k] * (isLowerBound(k) ? factor : 1))))
            .toArray();
    double side =
        Arrays.stream(values).allMatch(g -> g > 0)
            ? 1
            : Arrays.stream(values).allMatch(g -> g <= 0) ? -1 : Double.NaN;
    return as(EvaluationStatus.LOWER_BOUND).withValue(side * Double.POSITIVE_INFINITY);
  }

  public boolean hasValue() {
    return Double.isFinite(value);
  }

  /** The distance of the point from the origin. */
  public double radius() {
    return Vectors.norm(point);
  }

  public Response withValue(double g) {
    return withValue(g, resolution);
  }

  public Response withValue(double g, double step) {
    return new Response(point, g, step, status, inputs, outputs, outputResolutions, run);
  }

  /** The same evaluation, at its point in another space. */
  public Response at(double[] other) {
    return new Response(other, value, resolution, status, inputs, outputs, outputResolutions, run);
  }

  public Response withOutputs(double[] values, double[] resolutions) {
    return new Response(point, value, resolution, status, inputs, values, resolutions, run);
  }

  /** The same evaluation with another status, and without a value. */
  public Response as(EvaluationStatus other) {
    double g = other == EvaluationStatus.COLLAPSED ? Double.NEGATIVE_INFINITY : Double.NaN;
    return new Response(point, g, 0, other, inputs, outputs, outputResolutions, run);
  }
}
