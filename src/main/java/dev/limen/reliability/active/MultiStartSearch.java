package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.form.ImprovedHlrf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the design points of a surrogate, by the improved HL-RF search from many starts. */
final class MultiStartSearch {
  private final SurrogateLimitState surrogate;
  private final boolean originFails;
  private final int iterations;
  private final double tolerance;
  private final List<DesignPoint> found = new ArrayList<>();

  private MultiStartSearch(
      SurrogateLimitState surrogate, int dimension, int iterations, double tolerance) {
    this.surrogate = surrogate;
    this.originFails = surrogate.values(new double[1][dimension])[0] <= 0;
    this.iterations = iterations;
    this.tolerance = tolerance;
  }

  /**
   * Searches roughly from each earlier point, then from those starts that lie across the surface
   * and not behind a point found so far. Returns the points nearest first.
   */
  static List<DesignPoint> find(
      SurrogateLimitState surrogate, List<DesignPoint> earlier, List<double[]> starts) {
    var search =
        new MultiStartSearch(
            surrogate, starts.get(0).length, Tuning.ROUGH_ITERATIONS, Tuning.ROUGH_TOLERANCE);
    earlier.forEach(point -> search.from(point.point()));
    int searches = earlier.size();
    for (double[] start : search.acrossSurface(starts)) {
      if (searches < Tuning.MOST_SEARCHES && !search.isBehindKnownPoint(start)) {
        searches += search.found.isEmpty() ? 1 : 2;
        search.from(start);
      }
    }
    return search.nearestFirst();
  }

  /** The rough points made exact; or as they are, if no search converges. */
  static List<DesignPoint> refine(SurrogateLimitState surrogate, List<DesignPoint> rough) {
    if (rough.isEmpty()) {
      return rough;
    }
    var search =
        new MultiStartSearch(
            surrogate,
            rough.get(0).point().length,
            Tuning.EXACT_ITERATIONS,
            Tuning.EXACT_TOLERANCE);
    rough.forEach(point -> search.from(point.point()));
    return search.found.isEmpty() ? rough : search.nearestFirst();
  }

  private List<double[]> acrossSurface(List<double[]> starts) {
    double[] values = surrogate.values(starts.toArray(double[][]::new));
    return IntStream.range(0, values.length)
        .filter(i -> values[i] <= 0 != originFails)
        .mapToObj(starts::get)
        .sorted(Comparator.comparingDouble(Vectors::norm))
        .toList();
  }

  private boolean isBehindKnownPoint(double[] start) {
    return found.stream()
        .anyMatch(p -> Vectors.dot(p.point(), start) > Tuning.BEHIND_SHARE * p.beta() * p.beta());
  }

  private void from(double[] start) {
    ImprovedHlrf.search(surrogate::values, start, iterations, tolerance).ifPresent(this::keep);
  }

  private void keep(DesignPoint next) {
    double radius = Math.abs(next.beta());
    List<double[]> known = found.stream().map(DesignPoint::point).toList();
    if (radius < 2 * LimitState.FARTHEST
        && InitialDesign.distance(next.point(), known) > Tuning.DISTINCT_DESIGN_POINTS) {
      found.add(new DesignPoint(next.point(), originFails ? -radius : radius, next.direction()));
    }
  }

  private List<DesignPoint> nearestFirst() {
    return found.stream()
        .sorted(Comparator.comparingDouble(point -> Math.abs(point.beta())))
        .limit(Tuning.MOST_DESIGN_POINTS)
        .toList();
  }
}
