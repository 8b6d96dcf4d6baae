package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;

/**
 * Notices a kink that a search started on and never left. A search that crosses a kink sees its
 * gradient turn, but one that stays on it sees one side only, or the mean of both.
 */
final class KinkTest {
  /** A change of slope, as a share of the gradient, that rounding and curvature do not explain. */
  private static final double LEAST_TURN = 0.05;

  private KinkTest() {}

  /**
   * Looks back along the variables that have not moved since the start, with one evaluation at
   * most.
   */
  static boolean findsKink(CachedLimitState limitState, CandidatePoint candidate, double[] start) {
    Linearization plane = candidate.plane();
    boolean atOrigin = candidate.response().radius() < plane.step();
    double[] unmoved =
        Vectors.of(
            start.length,
            i ->
                Math.abs(plane.point()[i] - start[i]) < plane.step() / 100
                        && (atOrigin || Math.abs(plane.normal()[i]) < Symmetries.ABSENT)
                    ? Symmetries.irregular(i)
                    : 0);
    if (Vectors.norm(unmoved) == 0) {
      return false;
    }
    double[] behind = Vectors.plus(plane.point(), -plane.step(), Vectors.unit(unmoved));
    double miss = Math.abs(limitState.at(behind).value() - plane.valueAt(behind)) / plane.slope();
    return miss
        > plane.step() * (LEAST_TURN + 3 * plane.step())
            + 4 * plane.noise() * Math.sqrt(start.length);
  }
}
