package dev.limen.reliability;

import java.util.function.Function;

/** What a method has learned of a limit state's models. It costs no run. */
public interface Predictor {
  /** The limit state's {@link Composition#outputs} at a point. */
  double[] outputs(double[] point);

  /** The same by point, with each output off by so many standard deviations of its error. */
  double[][] outputs(double[][] points, double score);

  /** A function with the sign of the same limit state at other values of the constants. */
  Function<double[][], double[]> of(LimitState other);
}
