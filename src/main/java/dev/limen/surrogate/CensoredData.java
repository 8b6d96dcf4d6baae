package dev.limen.surrogate;

import dev.limen.numerics.Vectors;

/**
 * Runs in which an output is known only to lie within bounds, which may be infinite.
 *
 * @param inputs one row of physical values for each run
 * @param scatter about how much the output varies around zero
 * @param slopes as in {@link OutputData}
 */
public record CensoredData(
    double[][] inputs, double[] lower, double[] upper, double scatter, double[] slopes) {
  /** The same runs, with nothing observed yet. */
  OutputData blank() {
    double[] zeros = new double[inputs.length];
    return new OutputData(inputs, zeros, zeros, scatter, slopes, OutputData.Scaling.FIXED);
  }

  ExpectationPropagation under(CandidateModel model) {
    return new ExpectationPropagation(
        model.covariances(blank()),
        Vectors.divided(lower, scatter),
        Vectors.divided(upper, scatter));
  }
}
