package dev.limen.reliability.form;

import dev.limen.reliability.Context;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealVector;

/**
 * Finds the design points of a limit state. After the nearest, further searches start from those
 * places on a sphere where g is lowest compared with what the known points explain. This finds
 * separate failure modes well, but no search can prove that it has found them all.
 */
public final class DesignPoints {
  /** How many searches in a row may find nothing new. */
  private static final int PATIENCE = 3;

  /** The cosine of the angle around a known point within which no search starts. */
  private static final double SHADOW = 0.85;

  private final Surface surface;
  private final Gradients gradients;
  private final Scout scout;
  private final Locator locator;
  private final FormSettings settings;
  private final List<DesignPoint> warmStarts;
  private final History history;
  private final List<Verified> found = new ArrayList<>();

  DesignPoints(Surface surface, FormSettings settings, Context context, History history) {
    this.surface = surface;
    this.settings = settings;
    this.history = history;
    warmStarts = context.warmStarts();
    gradients = new Gradients(surface, settings);
    scout = new Scout(surface);
    Search search = settings.algorithm().search(surface, gradients, settings, context.seed());
    locator = new Locator(surface, search, settings.algorithm(), history);
  }

  /**
   * Verified and distinct points by the default search, nearest first; empty if it finds none. The
   * monitor hears nothing.
   */
  public static List<DesignPoint> search(LimitState limitState, Context context, int atMost) {
    FormSettings settings = FormSettings.defaults().with(Parameter.DESIGN_POINTS, atMost);
    try {
      return plain(
          new DesignPoints(new Surface(limitState), settings, context, History.silent()).find());
    } catch (SearchFailure none) {
      return List.of();
    }
  }

  static List<DesignPoint> plain(List<Verified> points) {
    return points.stream().map(Verified::toDesignPoint).toList();
  }

  List<Verified> find() throws SearchFailure {
    add(
        warmStarts.isEmpty()
            ? locator.nearest(settings.algorithm().start(surface))
            : fromWarmStart());
    if (settings.designPoints() > 1) {
      warmStarts.stream().skip(1).forEach(neighbour -> tryFrom(scout.adapted(neighbour)));
      explore();
    }
    if (locator.isRefuted(found.get(0))) {
      history.found(List.of());
      add(locator.confirm(found.get(0)));
    }
    return List.copyOf(found.subList(0, Math.min(found.size(), settings.designPoints())));
  }

  /**
   * Another mode may govern here than in the neighbouring problem. One look where a search from the
   * means would go lets {@link Locator} notice that.
   */
  private Verified fromWarmStart() throws SearchFailure {
    Verified warm;
    try {
      warm = locator.local(scout.adapted(warmStarts.get(0)));
      surface.at(gradients.at(surface.means()).normal().mapMultiply(0.99 * warm.beta()));
    } catch (SearchFailure misled) {
      return locator.nearest(settings.algorithm().start(surface));
    }
    return locator.confirm(warm);
  }

  private void explore() {
    List<Sample> starts = new ArrayList<>();
    int mirrored = 0;
    int fruitless = 0;
    while (found.size() < settings.designPoints() && fruitless < PATIENCE) {
      if (mirrored == 0) {
        starts.addAll(onSphere(firstDirections()));
      }
      mirrored++;
      starts.removeIf(start -> Double.isNaN(start.value()) || isShadowed(start.point()));
      if (starts.isEmpty()) {
        return;
      }
      Sample start =
          Collections.min(starts, Comparator.comparingDouble(this::marginBeyondExpected));
      starts.removeIf(other -> other.point().cosine(start.point()) > SHADOW);
      Sample origin = surface.at(surface.origin());
      boolean isNew =
          tryFrom(start.opposes(origin) ? scout.crossing(origin, start) : start.point());
      fruitless = isNew ? 0 : fruitless + 1;
    }
  }

  private List<RealVector> firstDirections() {
    RealVector normal = found.get(0).plane().normal();
    Stream<RealVector> around =
        Stream.concat(
                Stream.of(normal),
                Vectors.tangents(normal, Vectors.axes(surface.dimension())).stream())
            .flatMap(direction -> Stream.of(direction, direction.mapMultiply(-1)));
    return Stream.concat(around, scout.directions().stream()).toList();
  }

  private List<Sample> onSphere(List<RealVector> directions) {
    double radius = found.get(0).radius() + 1;
    return surface.at(
        directions.stream().filter(d -> !isShadowed(d)).map(d -> d.mapMultiply(radius)).toList());
  }

  private boolean isShadowed(RealVector direction) {
    return found.stream()
        .anyMatch(known -> known.radius() > 0 && known.point().cosine(direction) > SHADOW);
  }

  /** Both margins are 1 at the origin and 0 on the surface. */
  private double marginBeyondExpected(Sample sample) {
    double expected =
        found.stream()
            .mapToDouble(
                known ->
                    1 - known.point().dotProduct(sample.point()) / (known.beta() * known.beta()))
            .min()
            .orElseThrow();
    return sample.value() / surface.at(surface.origin()).value() - expected;
  }

  private boolean tryFrom(RealVector start) {
    try {
      Verified point = locator.local(start);
      // With the other sign it is the back of a region, not its front.
      boolean isNew = point.beta() * found.get(0).beta() > 0 && !history.isKnown(point.point());
      if (isNew) {
        add(point);
      }
      return isNew;
    } catch (SearchFailure nothingNew) {
      return false;
    }
  }

  private void add(Verified point) {
    found.add(point);
    found.sort(Comparator.comparingDouble(Verified::radius));
    history.found(plain(found));
  }
}
