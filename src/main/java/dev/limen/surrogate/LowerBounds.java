package dev.limen.surrogate;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An output that some runs only bound from below (Tobin, 1958). Expectation propagation turns each
 * bound into a noisy value, so that warps and kinks can be fitted as for any other output.
 */
record LowerBounds(OutputData data) {

  private boolean isBound(int run) {
    return data.resolutions()[run] == Double.POSITIVE_INFINITY;
  }

  boolean exist() {
    return IntStream.range(0, data.size()).anyMatch(this::isBound);
  }

  /** Only to set a scale. A bound far below all values would stretch that. */
  OutputData firstGuess() {
    double usual =
        IntStream.range(0, data.size())
            .filter(i -> !isBound(i))
            .mapToDouble(i -> data.values()[i])
            .average()
            .orElse(0);
    return data.withValues(
        Vectors.of(
            data.size(), i -> isBound(i) ? Math.max(usual, data.values()[i]) : data.values()[i]));
  }

  /**
   * The data with noisy values for the bounds, as a model sees them on the scale of an earlier
   * guess.
   */
  OutputData under(CandidateModel model, OutputData guess) {
    OutputScale scale = model.scale(guess);
    double[] lower =
        Arrays.stream(data.values())
            .map(scale::latent)
            // Below the floor of a logarithm, a bound says nothing.
            .map(latent -> Double.isNaN(latent) ? Double.NEGATIVE_INFINITY : latent)
            .toArray();
    var bounds =
        new ExpectationPropagation(
            model.covariances(guess),
            lower,
            Vectors.of(lower.length, i -> isBound(i) ? Double.POSITIVE_INFINITY : lower[i]));
    bounds.holdSureEntries();
    double[] observations = bounds.observations();
    double[] variances = bounds.errorVariances();
    double[] values =
        Vectors.of(
            lower.length, i -> isBound(i) ? scale.output(observations[i]) : data.values()[i]);
    return new OutputData(
        data.inputs(),
        values,
        Vectors.of(
            lower.length,
            i ->
                isBound(i)
                    ? OutputData.resolutionOf(variances[i]) / scale.slope(values[i])
                    : data.resolutions()[i]),
        data.critical(),
        data.slopes(),
        data.scaling());
  }
}
