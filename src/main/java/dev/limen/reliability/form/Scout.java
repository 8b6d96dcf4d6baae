package dev.limen.reliability.form;

import dev.limen.reliability.DesignPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** Finds places to start a search from, by looking along rays from the origin. */
final class Scout {
  private static final double[] RADII = {3, 6, 9};
  private static final int MOST_STEPS = 8;
  private static final double NEAR_ENOUGH = 0.03;

  private final Surface surface;

  Scout(Surface surface) {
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
    return Stream.concat(slanted.map(RealVector::unitVector), Vectors.axes(n).stream())
        .flatMap(direction -> Stream.of(direction, direction.mapMultiply(-1)))
        .toList();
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
        seen.addAll(surface.at(directions().stream().map(d -> d.mapMultiply(radius)).toList()));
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
      double share =
          outer.hasValue() && inner.hasValue() ? Math.max(0.1, Math.min(0.9, secant)) : 0.5;
      Sample middle = surface.at(inner.point().combine(1 - share, share, outer.point()));
      if (Math.abs(middle.value())
          < 0.01 * Math.min(Math.abs(from.value()), Math.abs(to.value()))) {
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

  /** A neighbouring problem's design point, moved along its ray to this problem's surface. */
  RealVector adapted(DesignPoint neighbour) {
    Sample previous = surface.at(surface.means());
    Sample latest = surface.at(new ArrayRealVector(neighbour.point()));
    for (int step = 0; step < 3 && latest.hasValue(); step++) {
      RealVector move =
          latest
              .point()
              .subtract(previous.point())
              .mapMultiply(latest.value() / (previous.value() - latest.value()));
      if (!(move.getNorm() > NEAR_ENOUGH && move.getNorm() < RADII[0])) {
        break;
      }
      previous = latest;
      latest = surface.at(latest.point().add(move));
    }
    return latest.hasValue() ? latest.point() : previous.point();
  }
}
