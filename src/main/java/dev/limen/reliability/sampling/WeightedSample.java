package dev.limen.reliability.sampling;

import dev.limen.numerics.Vectors;
import java.util.function.IntToDoubleFunction;

/** Points in standard space, with the weights that turn a sum over them into a probability. */
public record WeightedSample(double[][] points, double[] weights) {
  /** The same points, each weight times a factor that is given by index. */
  public WeightedSample weighted(IntToDoubleFunction factor) {
    return new WeightedSample(
        points, Vectors.of(weights.length, i -> weights[i] * factor.applyAsDouble(i)));
  }

  /** The sum of the weights, with its variance. */
  public WeightedMean probability() {
    WeightedMean mean = new WeightedMean();
    for (double weight : weights) {
      mean.add(weight * weights.length);
    }
    return mean;
  }
}
