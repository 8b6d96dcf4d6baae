package dev.limen.surrogate;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Processes of several outputs that have the same runs and the covariance of one fitted process,
 * each at its own scale (Conti and O'Hagan, 2010). One more output costs little more than a
 * weighted sum.
 */
public final class SharedKernel {
  private final GaussianProcess fitted;
  private final Function<double[], OutputScale> scales;
  private final double[] precisions;

  /** One of the outputs. */
  public final class SharedOutput {
    private final OutputScale scale;
    private final double[] latent;
    private final double[] weights;
    private final double roughness;

    private SharedOutput(double[] values) {
      scale = scales.apply(values);
      latent = Arrays.stream(values).map(scale::latent).toArray();
      weights = fitted.weightsOf(latent);
      roughness = Math.sqrt(Math.max(0, Vectors.dot(latent, weights)));
    }

    /** What the other runs predict for each run. */
    public double[] leaveOneOut() {
      return Vectors.of(latent.length, i -> scale.output(latent[i] - weights[i] / precisions[i]));
    }

    /** The error of this output near a value, for one unit of latent error in the fitted one. */
    public double errorFactor(SharedOutput leader, double value) {
      return (leader.roughness > 0 ? roughness / leader.roughness : 0) / scale.slope(value);
    }
  }

  SharedKernel(GaussianProcess fitted, Function<double[], OutputScale> scales) {
    this.fitted = fitted;
    this.scales = scales;
    precisions = fitted.precisions();
  }

  /** The process of an output with this value in each run. */
  public SharedOutput output(double[] values) {
    return new SharedOutput(values);
  }

  /** One row of predicted values for each output. */
  public double[][] predict(List<SharedOutput> outputs, double[][] inputs) {
    double[][] rows =
        fitted.means(
            inputs, outputs.stream().map(output -> output.weights).toArray(double[][]::new));
    for (int k = 0; k < rows.length; k++) {
      double[] row = rows[k];
      OutputScale scale = outputs.get(k).scale;
      Arrays.setAll(row, i -> scale.output(row[i]));
    }
    return rows;
  }
}
