package dev.limen.surrogate;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An output that some runs only bound from below (Tobin, 1958), or hold in a wide bracket.
 * Expectation propagation turns each bound into a noisy value, so that warps and kinks can be
 * fitted as for any other output.
 */
record LowerBounds(OutputData data) {
  private static final double WIDE = 5e-3;

  /** A bracket that the other runs leave no doubt of counts as one that is so much wider. */
  private static final double WEAKEST = 10;

  private static final double FARTHEST = 100;

  private boolean isBound(int run) {
    return data.resolutions()[run] == Double.POSITIVE_INFINITY;
  }

  /**
   * The true values need not scatter about the middles: a limit load is mostly near the low end.
   */
  private boolean isBracket(int run) {
    return !isBound(run) && data.resolutions()[run] > WIDE * Math.abs(data.values()[run]);
  }

  /** Brackets of one width are mere rounding. */
  boolean exist() {
    double finest = Arrays.stream(data.resolutions()).min().orElse(0);
    return IntStream.range(0, data.size())
        .anyMatch(i -> isBound(i) || (isBracket(i) && data.resolutions()[i] > 10 * finest));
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
    double[] half = Vectors.of(data.size(), i -> isBracket(i) ? data.resolutions()[i] / 2 : 0);
    double[] lower =
        Vectors.of(
            half.length, i -> latent(scale, data.values()[i] - half[i], Double.NEGATIVE_INFINITY));
    double[] upper =
        Vectors.of(
            half.length,
            i ->
                isBound(i)
                    ? Double.POSITIVE_INFINITY
                    : isBracket(i)
                        ? latent(scale, data.values()[i] + half[i], Double.POSITIVE_INFINITY)
                        : lower[i]);
    var bounds = new ExpectationPropagation(model.covariances(guess), lower, upper);
    bounds.holdSureEntries();
    double[] observations = bounds.observations();
    double[] variances = bounds.errorVariances();
    double[] values = data.values().clone();
    double[] resolutions = data.resolutions().clone();
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < values.length; i++) {
      if (isBound(i) || isBracket(i)) {
        // A warp that cannot reach a bound must not move the value past it, nor to infinity.
        double most = isBound(i) ? FARTHEST * largest : values[i] + half[i];
        values[i] = Math.max(values[i] - half[i], Math.min(most, scale.output(observations[i])));
        double site = OutputData.resolutionOf(variances[i]) / scale.slope(values[i]);
        resolutions[i] =
            site > 0 ? Math.min(site, WEAKEST * Math.min(resolutions[i], most)) : largest;
      }
    }
    return new OutputData(
        data.inputs(), values, resolutions, data.critical(), data.slopes(), data.scaling());
  }

  /** Beyond the floor or ceiling of a logarithm, a bound says nothing. */
  private static double latent(OutputScale scale, double bound, double beyond) {
    double latent = scale.latent(bound);
    return Double.isNaN(latent) ? beyond : latent;
  }
}
