package dev.limen.probability;

import dev.limen.probability.FitFamily.Member;
import dev.limen.probability.Truncated.NormalRange;
import java.util.ArrayList;
import java.util.List;

/**
 * The likelihood of measured and censored values that were recorded only within a range: the
 * density of each value and the probability beyond each bound, over the probability of the range.
 */
public final class SampleLikelihood {
  /**
   * Neighbours count as their mean, in groups of up to this share of their rank from the nearer
   * end. A million values become 6,000, and a fitted scale changes by about a millionth.
   */
  private static final double GROUP_SHARE = 1.0 / 400;

  /** A narrower range, as a share of the nearer tail, is lost in rounding. */
  private static final double NARROWEST = 1e-7;

  private static final double LEAST_KEPT = 1e-80;

  private record Neighbours(double mean, int count) {}

  private final FitFamily family;
  private final Observations data;
  private final double low;
  private final double high;
  private final List<Neighbours> values;
  private final List<Neighbours> above;
  private final List<Neighbours> below;

  /** Either end of the range may be infinite. */
  public SampleLikelihood(FitFamily family, Observations data, double low, double high) {
    this.family = family;
    this.data = data;
    this.low = low;
    this.high = high;
    values = groups(data.values(), GROUP_SHARE);
    // A bound takes far longer, and tells less.
    above = groups(data.above(), 10 * GROUP_SHARE);
    below = groups(data.below(), 10 * GROUP_SHARE);
  }

  private static List<Neighbours> groups(double[] x, double share) {
    List<Neighbours> groups = new ArrayList<>();
    int first = 0;
    while (first < x.length) {
      int end = first + 1 + (int) (share * Math.min(first, x.length - 1 - first));
      // Equal values stay together, so that rounded data lose nothing.
      while (end < x.length && end > first && x[end] == x[end - 1]) {
        end += x[end] == x[first] ? 1 : -1;
      }
      double excess = 0;
      for (int i = first; i < end; i++) {
        excess += x[i] - x[first];
      }
      groups.add(new Neighbours(x[first] + excess / (end - first), end - first));
      first = end;
    }
    return groups;
  }

  FitFamily family() {
    return family;
  }

  Observations data() {
    return data;
  }

  /** The probability of the range. */
  double kept(double[] point) {
    return range(family.members().apply(point).distribution()).within();
  }

  /** Whether so little is kept that much less could not be computed. */
  boolean isAtEdge(double[] point) {
    NormalRange range = range(family.members().apply(point).distribution());
    return range.within() < 100 * leastKept(range);
  }

  private static double leastKept(NormalRange range) {
    return LEAST_KEPT + NARROWEST * Math.min(range.below(), range.above());
  }

  private NormalRange range(Distribution x) {
    return new NormalRange(x.toStandardNormal(low), x.toStandardNormal(high));
  }

  /** Its logarithm; minus infinity where the data are impossible or the point is too far out. */
  double logAt(double[] point) {
    Member member;
    try {
      member = family.members().apply(point);
    } catch (IllegalArgumentException overflow) {
      return Double.NEGATIVE_INFINITY;
    }
    Distribution x = member.distribution();
    NormalRange range = range(x);
    if (!(range.within() >= leastKept(range))) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = -data.count() * Math.log(range.within());
    for (Neighbours group : values) {
      sum += group.count * member.logDensity().applyAsDouble(group.mean);
    }
    for (Neighbours group : above) {
      double from = x.toStandardNormal(Math.max(low, group.mean));
      sum += group.count * Math.log(StandardNormal.between(from, range.to()));
    }
    for (Neighbours group : below) {
      double to = x.toStandardNormal(Math.min(high, group.mean));
      sum += group.count * Math.log(StandardNormal.between(range.from(), to));
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }
}
