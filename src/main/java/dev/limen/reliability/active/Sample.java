package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Points in standard space, with the weights that turn a sum over them into a probability. */
record Sample(double[][] points, double[] weights) {
  /** The same points, each weight times a factor that is given by index. */
  Sample weighted(IntToDoubleFunction factor) {
    double[] products = new double[weights.length];
    Arrays.setAll(products, i -> weights[i] * factor.applyAsDouble(i));
    return new Sample(points, products);
  }

  double probability() {
    return Arrays.stream(weights).sum();
  }

  /** The variance of {@link #probability}. */
  double variance() {
    double sum = probability();
    return Math.max(0, Vectors.dot(weights, weights) - sum * sum / weights.length);
  }

  /** How many equally weighted points would say as much. */
  double effectiveSize() {
    double sum = probability();
    return sum > 0 ? 1 / Arrays.stream(weights).map(w -> (w / sum) * (w / sum)).sum() : 0;
  }
}
