package dev.limen.reliability.active.estimate;

import dev.limen.numerics.Vectors;
import dev.limen.probability.JointDistribution;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.form.ImprovedHlrf;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the design points of a surrogate or a formula, by the improved HL-RF search from many
 * starts.
 */
public final class MultiStartSearch {
  // A start this far along a known design point would lead to it again.
  private static final double BEHIND_SHARE = 0.8;
  // Nearer points share one unit Gaussian of the density.
  private static final double DISTINCT_DESIGN_POINTS = 0.7;
  // Bounds the time of a round where design points are countless; clusters cover the others.
  private static final int MOST_SEARCHES = 12;
  private static final int MOST_DESIGN_POINTS = 8;
  // Each round's points only centre the density. The last ones are reported.
  private static final int ROUGH_ITERATIONS = 15;
  private static final double ROUGH_TOLERANCE = 0.03;
  private static final int EXACT_ITERATIONS = 300;
  private static final double EXACT_TOLERANCE = 1e-5;
  // A search that stalls at a kink may end half this far from the surface.
  private static final double ON_SURFACE_DISTANCE = 0.02;
  // The share of the samples that may be left without a design point to explain them.
  private static final double UNEXPLAINED_SHARE = 0.02;

  private final FreeFunction function;
  private final boolean originFails;
  private final int iterations;
  private final double tolerance;
  private final List<DesignPoint> found = new ArrayList<>();

  private MultiStartSearch(FreeFunction function, int iterations, double tolerance) {
    this.function = function;
    this.originFails = function.value(new double[function.dimension()]) <= 0;
    this.iterations = iterations;
    this.tolerance = tolerance;
    IntStream.range(0, function.branches().count()).forEach(this::inBranch);
    function.cases().eachValue().forEach(origin -> exactFrom(origin).ifPresent(this::keep));
  }

  /**
   * Searches roughly from each earlier point, then from those starts that lie across the surface
   * and not behind a point found so far. Returns the points nearest first.
   *
   * @param suspected how many modes are suspected beyond the usual number
   */
  public static List<DesignPoint> find(
      FreeFunction function, List<DesignPoint> earlier, List<double[]> starts, int suspected) {
    var search = new MultiStartSearch(function, ROUGH_ITERATIONS, ROUGH_TOLERANCE);
    earlier.forEach(point -> search.from(point.point()));
    int searches = earlier.size();
    for (double[] start : search.acrossSurface(starts)) {
      if (searches < MOST_SEARCHES + 2 * suspected && !search.isBehindKnownPoint(start)) {
        searches += search.found.isEmpty() ? 1 : 2;
        search.from(start);
      }
    }
    return search.nearestFirst().stream().limit(MOST_DESIGN_POINTS + suspected / 2).toList();
  }

  /**
   * Makes rough points exact, and searches on from the nearest samples that none of them explains.
   *
   * @param samples likely points across the surface
   */
  static List<DesignPoint> refine(
      FreeFunction function, List<DesignPoint> rough, List<double[]> samples) {
    var search = new MultiStartSearch(function, EXACT_ITERATIONS, EXACT_TOLERANCE);
    rough.forEach(point -> search.exactFrom(point.point()).ifPresent(search::keep));
    List<double[]> open = new ArrayList<>(search.acrossSurface(samples));
    for (int searches = 0; searches < MOST_SEARCHES; searches++) {
      open.removeIf(search::isBehindKnownPoint);
      if (open.size() <= UNEXPLAINED_SHARE * samples.size()) {
        break;
      }
      double[] start = open.remove(0);
      Optional<DesignPoint> smooth =
          search.exactFrom(start).filter(point -> Math.abs(point.beta()) <= Vectors.norm(start));
      search.keep(
          smooth
              .filter(point -> search.isBehind(start, point) || search.isNew(point))
              .orElseGet(
                  () -> search.atJump(DirectSearch.nearest(function, start, EXACT_TOLERANCE))));
    }
    return search.nearestFirst();
  }

  /**
   * A difference across a jump looks like a steep slope, on which any point seems near the surface.
   */
  private Optional<DesignPoint> exactFrom(double[] start) {
    return search(start).filter(this::touchesOtherSide).map(this::atKink);
  }

  /** At a kink the gradient is that of one side, and the point itself tells the direction. */
  private DesignPoint atKink(DesignPoint found) {
    double[] point = function.cases().continuousPart(found.point());
    return Vectors.norm(Vectors.across(point, found.direction())) > DISTINCT_DESIGN_POINTS / 2
        ? new DesignPoint(
            found.point(), found.beta(), Vectors.times(originFails ? -1 : 1, Vectors.unit(point)))
        : found;
  }

  /**
   * Stays in the case of the start. Where that case lies across at its medians, they are its design
   * point.
   */
  private Optional<DesignPoint> search(double[] start) {
    DiscreteCases cases = function.cases();
    if (cases.isEmpty()) {
      return ImprovedHlrf.search(function::values, start, iterations, tolerance);
    }
    double[] origin = cases.originOf(start);
    if (function.value(origin) <= 0 != originFails) {
      return Optional.of(atJump(origin));
    }
    return ImprovedHlrf.search(
            points ->
                function.values(
                    Arrays.stream(points)
                        .map(point -> cases.inCaseOf(start, point))
                        .toArray(double[][]::new)),
            cases.continuousPart(start),
            iterations,
            tolerance)
        .map(
            found ->
                new DesignPoint(
                    cases.inCaseOf(start, found.point()), found.beta(), found.direction()));
  }

  private boolean touchesOtherSide(DesignPoint point) {
    double[] outwards =
        function
            .cases()
            .inCaseOf(point.point(), Vectors.times(1 + ON_SURFACE_DISTANCE, point.point()));
    double[] alongNormal =
        Vectors.plus(
            point.point(), (originFails ? -1 : 1) * ON_SURFACE_DISTANCE, point.direction());
    return !acrossSurface(List.of(outwards, alongNormal)).isEmpty();
  }

  /** A branch without the medians has its nearest point on its edge, where no gradient leads. */
  private void inBranch(int branch) {
    double[] corner = function.branches().movedInto(branch, new double[function.dimension()]);
    if (Vectors.norm(corner) == 0) {
      return;
    }
    if (function.value(corner) <= 0 != originFails) {
      keep(atJump(corner));
      return;
    }
    UnaryOperator<double[]> onEdge =
        point -> Vectors.of(point.length, i -> corner[i] == 0 ? point[i] : corner[i]);
    ImprovedHlrf.search(
            points -> function.values(Arrays.stream(points).map(onEdge).toArray(double[][]::new)),
            new double[corner.length],
            iterations,
            tolerance)
        .ifPresent(point -> keep(atJump(onEdge.apply(point.point()))));
  }

  private DesignPoint atJump(double[] point) {
    return new DesignPoint(
        point,
        Vectors.norm(function.cases().continuousPart(point)),
        Vectors.times(originFails ? -1 : 1, Vectors.unit(point)));
  }

  private List<double[]> acrossSurface(List<double[]> starts) {
    double[] values = function.values(starts.toArray(double[][]::new));
    return IntStream.range(0, values.length)
        .filter(i -> values[i] <= 0 != originFails)
        .mapToObj(starts::get)
        .sorted(Comparator.comparingDouble(Vectors::norm))
        .toList();
  }

  private boolean isBehindKnownPoint(double[] start) {
    return found.stream().anyMatch(point -> isBehind(start, point));
  }

  private boolean isBehind(double[] start, DesignPoint point) {
    double[] edge = function.cases().continuousPart(point.point());
    return function.cases().same(start, point.point())
        && Vectors.dot(edge, start) >= BEHIND_SHARE * Vectors.dot(edge, edge);
  }

  private void from(double[] start) {
    search(start).ifPresent(this::keep);
  }

  private void keep(DesignPoint next) {
    double radius =
        Math.max(0, function.cases().unconditional(Math.abs(next.beta()), next.point()));
    if (radius < 2 * JointDistribution.FARTHEST && isNew(next)) {
      found.add(new DesignPoint(next.point(), originFails ? -radius : radius, next.direction()));
    }
  }

  private boolean isNew(DesignPoint next) {
    return Vectors.distanceToNearest(
            next.point(),
            found.stream()
                .map(DesignPoint::point)
                .filter(known -> function.cases().same(known, next.point()))
                .toList())
        > DISTINCT_DESIGN_POINTS;
  }

  private List<DesignPoint> nearestFirst() {
    return found.stream()
        .sorted(Comparator.comparingDouble(point -> Math.abs(point.beta())))
        .toList();
  }
}
