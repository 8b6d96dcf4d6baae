package dev.limen.reliability;

import java.util.Arrays;

/**
 * An uncorrelated variable at some values of which the limit state jumps, through a comparison.
 *
 * @param edges those values in standard space, ascending
 * @param onlySwitches whether the variable acts in no other way
 */
public record Jump(int variable, double[] edges, boolean onlySwitches) {
  /** This far from an edge, a point is surely on its side. */
  private static final double CLEARANCE = 1e-7;

  /** How many ranges the edges make. */
  public int ranges() {
    return edges.length + 1;
  }

  public int rangeOf(double u) {
    return (int) Arrays.stream(edges).filter(edge -> edge < u).count();
  }

  /** The value of a range that is nearest to the median. */
  public double likeliest(int range) {
    double lower = range == 0 ? Double.NEGATIVE_INFINITY : edges[range - 1] + CLEARANCE;
    double upper = range == edges.length ? Double.POSITIVE_INFINITY : edges[range] - CLEARANCE;
    return Math.max(lower, Math.min(upper, 0));
  }
}
