package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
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
final class MultiStartSearch {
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
  }

  /**
   * Searches roughly from each earlier point, then from those starts that lie across the surface
   * and not behind a point found so far. Returns the points nearest first.
   *
   * @param suspected how many modes are suspected beyond the usual number
   */
  static List<DesignPoint> find(
      FreeFunction function, List<DesignPoint> earlier, List<double[]> starts, int suspected) {
    var search = new MultiStartSearch(function, Tuning.ROUGH_ITERATIONS, Tuning.ROUGH_TOLERANCE);
    earlier.forEach(point -> search.from(point.point()));
    int searches = earlier.size();
    for (double[] start : search.acrossSurface(starts)) {
      if (searches < Tuning.MOST_SEARCHES + 2 * suspected && !search.isBehindKnownPoint(start)) {
        searches += search.found.isEmpty() ? 1 : 2;
        search.from(start);
      }
    }
    return search.nearestFirst().stream().limit(Tuning.MOST_DESIGN_POINTS + suspected / 2).toList();
  }

  /**
   * Makes rough points exact, and searches on from the nearest samples that none of them explains.
   *
   * @param samples likely points across the surface
   */
  static List<DesignPoint> refine(
      FreeFunction function, List<DesignPoint> rough, List<double[]> samples) {
    var search = new MultiStartSearch(function, Tuning.EXACT_ITERATIONS, Tuning.EXACT_TOLERANCE);
    rough.forEach(point -> search.exactFrom(point.point()).ifPresent(search::keep));
    List<double[]> open = new ArrayList<>(search.acrossSurface(samples));
    for (int searches = 0; searches < Tuning.MOST_SEARCHES; searches++) {
      open.removeIf(search::isBehindKnownPoint);
      if (open.size() <= Tuning.UNEXPLAINED_SHARE * samples.size()) {
        break;
      }
      double[] start = open.remove(0);
      Optional<DesignPoint> smooth =
          search.exactFrom(start).filter(point -> Math.abs(point.beta()) <= Vectors.norm(start));
      search.keep(
          smooth
              .filter(point -> isBehind(start, point) || search.isNew(point))
              .orElseGet(() -> search.atJump(DirectSearch.nearest(function, start))));
    }
    return search.nearestFirst();
  }

  /**
   * A difference across a jump looks like a steep slope, on which any point seems near the surface.
   */
  private Optional<DesignPoint> exactFrom(double[] start) {
    return ImprovedHlrf.search(function::values, start, iterations, tolerance)
        .filter(this::touchesOtherSide);
  }

  private boolean touchesOtherSide(DesignPoint point) {
    double[] outwards = Vectors.times(1 + Tuning.ON_SURFACE_DISTANCE, point.point());
    double[] alongNormal =
        Vectors.plus(
            point.point(), (originFails ? -1 : 1) * Tuning.ON_SURFACE_DISTANCE, point.direction());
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
        point, Vectors.norm(point), Vectors.times(originFails ? -1 : 1, Vectors.unit(point)));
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

  private static boolean isBehind(double[] start, DesignPoint point) {
    return Vectors.dot(point.point(), start) > Tuning.BEHIND_SHARE * point.beta() * point.beta();
  }

  private void from(double[] start) {
    ImprovedHlrf.search(function::values, start, iterations, tolerance).ifPresent(this::keep);
  }

  private void keep(DesignPoint next) {
    double radius = Math.abs(next.beta());
    if (radius < 2 * LimitState.FARTHEST && isNew(next)) {
      found.add(new DesignPoint(next.point(), originFails ? -radius : radius, next.direction()));
    }
  }

  private boolean isNew(DesignPoint next) {
    return InitialDesign.distance(next.point(), found.stream().map(DesignPoint::point).toList())
        > Tuning.DISTINCT_DESIGN_POINTS;
  }

  private List<DesignPoint> nearestFirst() {
    return found.stream()
        .sorted(Comparator.comparingDouble(point -> Math.abs(point.beta())))
        .toList();
  }
}
