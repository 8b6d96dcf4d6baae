package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds places to start a search from, by looking along rays from the origin. */
record StartPointSearch(CachedLimitState limitState) {
  private static final double[] RADII = {3, 6, 9};
  private static final int MOST_STEPS = 8;
  private static final double NEAR_ENOUGH = 0.03;

  /** Both ways along two diagonals, a skew line and every axis. */
  List<double[]> directions() {
    int n = limitState.dimension();
    Stream<double[]> slanted =
        Stream.of(
            Vectors.of(n, i -> 1),
            Vectors.of(n, i -> i % 2 == 0 ? 1 : -1),
            Vectors.of(n, i -> Symmetries.irregular(i) - 1.45));
    return bothWays(Stream.concat(slanted.map(Vectors::unit), Vectors.axes(n).stream()));
  }

  /** The same, and both ways along a normal and its tangents. */
  List<double[]> directionsAround(double[] normal) {
    List<double[]> tangents = Vectors.tangents(normal, Vectors.axes(limitState.dimension()));
    List<double[]> around = bothWays(Stream.concat(Stream.of(normal), tangents.stream()));
    return Stream.concat(around.stream(), directions().stream()).toList();
  }

  private static List<double[]> bothWays(Stream<double[]> directions) {
    return directions
        .flatMap(direction -> Stream.of(direction, Vectors.times(-1, direction)))
        .toList();
  }

  List<Response> evaluateAlong(List<double[]> directions, double radius) {
    return limitState.at(
        directions.stream().map(direction -> Vectors.times(radius, direction)).toList());
  }

  /**
   * The few places where a second mode is most often found: opposite the first, for a two-sided
   * limit; at its mirror image, if the search broke a symmetry; along the variables that it does
   * not feel, for another branch of {@code min}; to the sides, if the search went dead straight;
   * and in long tails.
   */
  List<double[]> likelyOtherModes(VerifiedPoint known, Linearization atStart) {
    if (known.isNearOrigin()) {
      return List.of();
    }
    double[] beyond = Vectors.times(1 + 0.3 / known.radius(), known.point());
    List<double[]> places = new ArrayList<>(List.of(Vectors.times(-1, beyond)));
    Symmetries.of(List.of(atStart), limitState.scores()).stream()
        .max(Comparator.comparingDouble(axis -> Math.abs(Vectors.dot(axis, beyond))))
        .filter(axis -> Math.abs(Vectors.dot(axis, beyond)) > 0.7)
        .ifPresent(axis -> places.add(Vectors.plus(beyond, -2 * Vectors.dot(axis, beyond), axis)));
    movesWithoutEffect(known.plane(), atStart)
        .forEach(move -> places.add(Vectors.combine(0.8, known.point(), known.radius(), move)));
    if (atStart.turnTo(known.plane()) < Symmetries.ABSENT) {
      double[] skew =
          Vectors.of(limitState.dimension(), i -> Symmetries.irregular(i) * (i % 2 == 0 ? 1 : -1));
      bothWays(Vectors.tangents(atStart.normal(), List.of(skew)).stream())
          .forEach(side -> places.add(Vectors.times(Vectors.norm(beyond), side)));
    }
    places.addAll(longTails(known, atStart, Vectors.norm(beyond)));
    return places;
  }

  /**
   * A variable with a long tail may hardly matter where the search went, and still cause failure on
   * its own. The slopes in physical values foretell that without a run, so only those tails are
   * tried where the slopes at both ends of the search do.
   */
  private List<double[]> longTails(VerifiedPoint known, Linearization atStart, double radius) {
    MarginalCoordinates physical = MarginalCoordinates.physical(limitState);
    List<ToDoubleFunction<double[]>> forecasts =
        List.of(physical.flat(atStart), physical.flat(known.plane()));
    return bothWays(
            IntStream.range(0, limitState.dimension()).mapToObj(limitState.scores()::directionOf))
        .stream()
        .map(direction -> Vectors.times(radius, direction))
        .filter(place -> !known.accountsFor(place))
        .filter(
            place -> forecasts.stream().allMatch(g -> g.applyAsDouble(place) * known.beta() < 0))
        .toList();
  }

  private List<double[]> movesWithoutEffect(Linearization plane, Linearization atStart) {
    List<double[]> withoutEffect =
        IntStream.range(0, limitState.dimension())
            .mapToObj(limitState.scores()::moveOf)
            .filter(move -> plane.isLevelAlong(move) && atStart.isLevelAlong(move))
            .toList();
    if (withoutEffect.isEmpty()) {
      return withoutEffect;
    }
    return bothWays(
        Stream.of(
            Vectors.combine(i -> 1, withoutEffect),
            Vectors.combine(i -> i % 2 == 0 ? 1 : -1, withoutEffect)));
  }

  /** A point near the surface if any ray meets it, or else the one that came closest. */
  Optional<double[]> freshStart() {
    Response origin = limitState.atOrigin();
    if (Double.isNaN(origin.value())) {
      return Optional.empty();
    }
    List<Response> seen = new ArrayList<>();
    for (double radius : RADII) {
      if (limitState.nearestBeyond(origin.value()).filter(s -> s.radius() <= radius).isEmpty()) {
        seen.addAll(evaluateAlong(directions(), radius));
      }
      Optional<Response> beyond =
          limitState.nearestBeyond(origin.value()).filter(s -> s.radius() < radius + 1);
      if (beyond.isPresent()) {
        return Optional.of(crossing(origin, beyond.get()));
      }
    }
    return seen.stream()
        .filter(response -> Math.abs(response.value()) < Math.abs(origin.value()))
        .min(Comparator.comparingDouble(response -> Math.abs(response.value())))
        .map(Response::point);
  }

  /** A point with a value near where the surface passes between two responses on opposite sides. */
  double[] crossing(Response from, Response to) {
    Response inner = from;
    Response outer = to;
    for (int step = 0; step < MOST_STEPS; step++) {
      if (Vectors.distance(inner.point(), outer.point()) < 2 * NEAR_ENOUGH) {
        break;
      }
      double secant = inner.value() / (inner.value() - outer.value());
      double margin = step == 0 ? 0.1 : 0.3;
      double share =
          outer.hasValue() && inner.hasValue()
              ? Math.max(margin, Math.min(1 - margin, secant))
              : 0.5;
      Response middle =
          limitState.at(Vectors.combine(1 - share, inner.point(), share, outer.point()));
      if (Math.abs(middle.value()) < 0.1 * Math.abs(from.value())) {
        return middle.point();
      }
      if (ResponseSide.differ(middle, to)) {
        inner = middle;
      } else {
        outer = middle;
      }
    }
    return outer.hasValue() ? outer.point() : inner.point();
  }
}
