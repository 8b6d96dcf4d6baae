package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.surrogate.GaussianProcess.Prediction;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * Carries the outputs' uncertainty through the exact limit state. Each output in turn is moved
 * until the sign changes; unlike a gradient, this sees the branch of a minimum that is not active
 * yet but may be.
 */
final class MarginSearch {
  private static final double[] LADDER = {1, 3, Margin.CERTAIN};
  private static final int REFINEMENTS = 3;
  private static final double NEAREST = 1e-9;

  private final ToDoubleBiFunction<double[], double[]> limitState;
  private final List<Field> fields;
  private final List<Prediction> predictions;
  private final double[] outputs;

  MarginSearch(
      ToDoubleBiFunction<double[], double[]> limitState, List<Field> fields, double[][] inputs) {
    this.limitState = limitState;
    this.fields = fields;
    predictions = fields.stream().map(field -> field.predict(inputs)).toList();
    outputs = new double[fields.size()];
  }

  /** The margin of one of the points, with loadings for the given number of fields. */
  Margin margin(int point, double[] physical, int allFields) {
    for (int k = 0; k < outputs.length; k++) {
      outputs[k] = output(point, k, 0);
    }
    double value = limitState.applyAsDouble(physical, outputs);
    double side = value > 0 ? 1 : -1;
    double[] loadings = new double[allFields];
    for (int k = 0; k < outputs.length; k++) {
      double kept = outputs[k];
      loadings[k] = -side / crossing(point, k, physical, value);
      outputs[k] = kept;
    }
    double steepness = Vectors.norm(loadings);
    return steepness == 0
        ? new Margin(side * Margin.CERTAIN, loadings)
        : new Margin(side / steepness, Vectors.times(1 / steepness, loadings));
  }

  /** The nearest shift of one output, in standard deviations, that changes the sign. */
  private double crossing(int point, int k, double[] physical, double value) {
    for (double rung : LADDER) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double there = shifted(point, k, sign * rung, physical);
        if (there > 0 != value > 0) {
          return refine(point, k, physical, value, sign * rung, there);
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private double refine(
      int point, int k, double[] physical, double value, double end, double there) {
    double near = 0;
    double far = end;
    double nearValue = value;
    double farValue = there;
    for (int i = 0; i < REFINEMENTS; i++) {
      double middle = (near + far) / 2;
      double middleValue = shifted(point, k, middle, physical);
      if (middleValue > 0 == value > 0) {
        near = middle;
        nearValue = middleValue;
      } else {
        far = middle;
        farValue = middleValue;
      }
    }
    double share = nearValue / (nearValue - farValue);
    return near + (far - near) * (share > NEAREST ? share : NEAREST);
  }

  private double shifted(int point, int k, double deviations, double[] physical) {
    outputs[k] = output(point, k, deviations);
    return limitState.applyAsDouble(physical, outputs);
  }

  private double output(int point, int k, double deviations) {
    Prediction prediction = predictions.get(k);
    double latent = prediction.means()[point] + deviations * prediction.deviations()[point];
    return fields.get(k).process().output(latent);
  }
}
