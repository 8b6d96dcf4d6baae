package dev.limen.reliability.updating;

import dev.limen.numerics.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What was found of the value of a formula.
 *
 * @param value and std, of a measurement and its normal error
 */
public record Evidence(EvidenceKind kind, double value, double std) {
  /** Each step of relaxation takes this power of a likelihood. */
  private static final double TEMPERING = 0.6;

  static final int RELAXATIONS = 40;

  /** The kinds of evidence, and failure as one more. */
  public enum EvidenceKind {
    MEASURED,
    SURVIVED,
    LIKELIHOOD,
    FAILED
  }

  static final Evidence FAILURE = new Evidence(EvidenceKind.FAILED, 0, 0);

  /** Whether it says only on which side of zero the formula lies. */
  boolean isSide() {
    return kind == EvidenceKind.SURVIVED || kind == EvidenceKind.FAILED;
  }

  /**
   * Up to a constant. A formula without a value cannot have been observed, but may mean failure.
   */
  double logLikelihood(double formula) {
    double log =
        switch (kind) {
          case MEASURED -> -Math.pow((formula - value) / std, 2) / 2;
          case LIKELIHOOD -> Math.log(formula);
          case SURVIVED -> formula > 0 ? 0 : Double.NaN;
          case FAILED -> formula > 0 ? Double.NaN : 0;
        };
    return log < Double.POSITIVE_INFINITY ? log : Double.NEGATIVE_INFINITY;
  }

  /** The same for each of some samples, made easier to meet: not at all at level 0. */
  IntFunction<double[]> relaxed(double[] formulas) {
    double[] exact = Arrays.stream(formulas).map(this::logLikelihood).toArray();
    if (!isSide()) {
      return level -> Vectors.times(Math.pow(TEMPERING, level), exact);
    }
    double[] misses =
        IntStream.range(0, exact.length)
            .filter(i -> exact[i] < 0)
            .mapToDouble(i -> Math.abs(formulas[i]))
            .sorted()
            .toArray();
    return level -> {
      int admitted = misses.length * level / RELAXATIONS;
      return admitted == 0
          ? exact
          : Vectors.of(
              exact.length, i -> Math.abs(formulas[i]) <= misses[admitted - 1] ? 0 : exact[i]);
    };
  }
}
