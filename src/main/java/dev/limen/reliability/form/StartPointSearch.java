package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealVector;

/** Finds places to start a search from, by looking along rays from the origin. */
final class StartPointSearch {
  private static final double[] RADII = {3, 6, 9};
  private static final int MOST_STEPS = 8;
  private static final double NEAR_ENOUGH = 0.03;

  private final CachedLimitState surface;

  StartPointSearch(CachedLimitState surface) {
    this.surface = surface;
  }

  /** Both ways along two diagonals, a skew line and every axis. */
  List<RealVector> directions() {
    int n = surface.dimension();
    Stream<RealVector> slanted =
        Stream.of(
            Vectors.of(n, i -> 1),
            Vectors.of(n, i -> i % 2 == 0 ? 1 : -1),
            Vectors.of(n, i -> Vectors.irregular(i) - 1.45));
    return bothWays(Stream.concat(slanted.map(RealVector::unitVector), Vectors.axes(n).stream()));
  }

  /** The same, and both ways along a normal and its tangents. */
  List<RealVector> directionsAround(RealVector normal) {
    List<RealVector> tangents = Vectors.tangents(normal, Vectors.axes(surface.dimension()));
    List<RealVector> around = bothWays(Stream.concat(Stream.of(normal), tangents.stream()));
    return Stream.concat(around.stream(), directions().stream()).toList();
  }

  private static List<RealVector> bothWays(Stream<RealVector> directions) {
    return directions
        .flatMap(direction -> Stream.of(direction, direction.mapMultiply(-1)))
        .toList();
  }

  List<Sample> lookAt(List<RealVector> directions, double radius) {
    return surface.at(directions.stream().map(direction -> direction.mapMultiply(radius)).toList());
  }

  /**
   * The few places where a second mode is most often found: opposite the first, for a two-sided
   * limit; at its mirror image, if the search broke a symmetry; along the variables that it does
   * not feel, for another branch of {@code min}; and to the sides, if the search went dead
   * straight.
   */
  List<RealVector> likelyOtherModes(VerifiedPoint known, Linearization atStart) {
    if (known.isNearOrigin()) {
      return List.of();
    }
    RealVector beyond = known.point().mapMultiply(1 + 0.3 / known.radius());
    List<RealVector> places = new ArrayList<>(List.of(beyond.mapMultiply(-1)));
    Symmetries.of(List.of(atStart), surface.scores()).stream()
        .max(Comparator.comparingDouble(axis -> Math.abs(axis.dotProduct(beyond))))
        .filter(axis -> Math.abs(axis.dotProduct(beyond)) > 0.7)
        .ifPresent(axis -> places.add(beyond.combine(1, -2 * axis.dotProduct(beyond), axis)));
    idleMoves(known.plane(), atStart)
        .forEach(move -> places.add(known.point().combine(0.8, known.radius(), move)));
    if (atStart.normal().getDistance(known.plane().normal()) < Symmetries.ABSENT) {
      RealVector skew =
          Vectors.of(surface.dimension(), i -> Vectors.irregular(i) * (i % 2 == 0 ? 1 : -1));
      bothWays(Vectors.tangents(atStart.normal(), List.of(skew)).stream())
          .forEach(side -> places.add(side.mapMultiply(beyond.getNorm())));
    }
    return places;
  }

  private List<RealVector> idleMoves(Linearization plane, Linearization atStart) {
    List<RealVector> idle =
        IntStream.range(0, surface.dimension())
            .mapToObj(surface.scores()::moveOf)
            .filter(move -> plane.isLevelAlong(move) && atStart.isLevelAlong(move))
            .toList();
    if (idle.isEmpty()) {
      return idle;
    }
    return bothWays(
        Stream.of(
            Vectors.combination(idle, i -> 1),
            Vectors.combination(idle, i -> i % 2 == 0 ? 1 : -1)));
  }

  /** A point near the surface if any ray meets it, or else the one that came closest. */
  Optional<RealVector> freshStart() {
    Sample origin = surface.at(surface.origin());
    if (Double.isNaN(origin.value())) {
      return Optional.empty();
    }
    List<Sample> seen = new ArrayList<>();
    for (double radius : RADII) {
      if (surface.nearestBeyond(origin.value()).filter(s -> s.radius() <= radius).isEmpty()) {
        seen.addAll(lookAt(directions(), radius));
      }
      Optional<Sample> beyond =
          surface.nearestBeyond(origin.value()).filter(s -> s.radius() < radius + 1);
      if (beyond.isPresent()) {
        return Optional.of(crossing(origin, beyond.get()));
      }
    }
    return seen.stream()
        .filter(sample -> Math.abs(sample.value()) < Math.abs(origin.value()))
        .min(Comparator.comparingDouble(sample -> Math.abs(sample.value())))
        .map(Sample::point);
  }

  /** A point with a value near where the surface passes between two samples that oppose. */
  RealVector crossing(Sample from, Sample to) {
    Sample inner = from;
    Sample outer = to;
    for (int step = 0; step < MOST_STEPS; step++) {
      if (inner.point().getDistance(outer.point()) < 2 * NEAR_ENOUGH) {
        break;
      }
      double secant = inner.value() / (inner.value() - outer.value());
      double margin = step == 0 ? 0.1 : 0.3;
      double share =
          outer.hasValue() && inner.hasValue()
              ? Math.max(margin, Math.min(1 - margin, secant))
              : 0.5;
      Sample middle = surface.at(inner.point().combine(1 - share, share, outer.point()));
      if (Math.abs(middle.value()) < 0.1 * Math.abs(from.value())) {
        return middle.point();
      }
      if (middle.opposes(to)) {
        inner = middle;
      } else {
        outer = middle;
      }
    }
    return outer.hasValue() ? outer.point() : inner.point();
  }
}
