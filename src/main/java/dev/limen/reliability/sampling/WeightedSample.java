package dev.limen.reliability.sampling;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Points in standard space, with the weights that turn a sum over them into a probability. */
public record WeightedSample(double[][] points, double[] weights) {
  /** The same points, each weight times a factor that is given by index. */
  public WeightedSample weighted(IntToDoubleFunction factor) {
    return new WeightedSample(
        points, Vectors.of(weights.length, i -> weights[i] * factor.applyAsDouble(i)));
  }

  /** Up to so many distinct points, at equal steps of the summed weights. */
  public List<double[]> representatives(int most) {
    int[] counts = new RandomStream(0).counts(weights, most);
    return IntStream.range(0, counts.length)
        .filter(i -> counts[i] > 0)
        .mapToObj(i -> points[i])
        .toList();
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
