package dev.limen.probability;

import java.util.Arrays;

/**
 * What the uncertainty of fitted parameters would do to a failure probability. The parameters join
 * the search for the design point, at the distance that their likelihood gives them, so this is the
 * predictive probability to first order (Der Kiureghian, 2008). The limit state is taken as linear
 * in the variable, or in its logarithm towards a lower end that was given.
 *
 * @param location what is added to the fitted variable
 * @param low the lower end of the cut, which comes after that
 * @param count of values whose maximum is taken, which comes last
 */
public record ParameterUncertainty(
    MaximumLikelihood fit,
    boolean positive,
    double location,
    double low,
    double high,
    double count) {
  private static final double STEP = 1e-3;

  /** Keeps a variable that governs alone from a division by zero. */
  private static final double LEAST_REST = 1e-3;

  /**
   * How a variable takes part in one way to fail, whose limit state is a plane in standard space.
   *
   * @param cosine the correlation of the variable's normal score with the plane's normal
   * @param slope of the limit state in that score alone; it differs only under correlation
   * @param spread the standard deviation of the score: below 1 for a field that is averaged
   */
  public record Influence(double beta, double cosine, double slope, double spread) {
    /** The variable's normal score at the design point. */
    public double score() {
      return beta * cosine * spread;
    }
  }

  /** The factor on the probability that was computed with this variable; at least 1. */
  public double factor(Distribution used, Influence influence) {
    double beta = influence.beta;
    double design = beta * influence.cosine;
    double score = influence.score();
    double value = used.fromStandardNormal(score);
    double rest = Math.sqrt(Math.max(LEAST_REST * LEAST_REST, 1 - Math.pow(influence.cosine, 2)));
    double stretch =
        (used.fromStandardNormal(score + STEP) - used.fromStandardNormal(score - STEP))
            * influence.spread
            * rest
            / (2 * STEP);
    double room = value - location;
    // The squared distance of a point on the limit surface, which moves the variable by t.
    SquaredDistance distance =
        (x, t) -> {
          double moved =
              positive && score < 0
                  ? location + room * Math.exp(stretch * t / room)
                  : value + stretch * t;
          double own = x.toStandardNormal(moved) / influence.spread;
          double others =
              beta * rest
                  - influence.slope * t
                  - (influence.cosine - influence.slope) * (own - design) / rest;
          return own * own + others * others;
        };
    int last = fit.point().length;
    double known = -Simplex.maximise(t -> -distance.of(used, t[0]), new double[1]).value();
    double uncertain =
        -Simplex.maximise(
                point -> {
                  double[] parameters = Arrays.copyOf(point, last);
                  try {
                    return -fit.deviance(parameters)
                        - distance.of(variableAt(parameters), point[last]);
                  } catch (IllegalArgumentException noSuchVariable) {
                    return Double.NaN;
                  }
                },
                Arrays.copyOf(fit.point(), last + 1))
            .value();
    return uncertain < known
        ? Tails.above(Math.sqrt(uncertain)) / Tails.above(Math.sqrt(known))
        : 1;
  }

  private interface SquaredDistance {
    double of(Distribution variable, double t);
  }

  private Distribution variableAt(double[] parameters) {
    Distribution whole = fit.family().members().apply(parameters).distribution().shifted(location);
    return WithoutMoments.maxOf(WithoutMoments.truncated(whole, low, high), count);
  }
}
