package dev.limen.reliability.sampling;

/** How samples are spread over standard space. */
public enum Sampler {
  /** Independent points. More samples begin with the same points. */
  PLAIN,
  /** One point in each of as many equally likely slices of every variable as there are samples. */
  LATIN_HYPERCUBE,
  /** Sobol's sequence, scrambled by the seed. More samples begin with the same points. */
  SOBOL;

  PointSequence points(int dimension, long count, long seed) {
    return switch (this) {
      case PLAIN -> PointSequence.independent(seed);
      case LATIN_HYPERCUBE -> new LatinHypercubePoints(dimension, count, seed);
      case SOBOL -> new SobolPoints(dimension, seed);
    };
  }
}
