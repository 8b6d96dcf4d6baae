package dev.limen.reliability.form;

import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Finds the design points of a limit state. After the nearest, further searches start from those
 * places on a sphere where g is lowest compared with what the known points explain. This finds
 * separate failure modes well, but no search can prove that it has found them all.
 */
public final class DesignPointSearch {
  /** How many searches in a row may find nothing new. */
  private static final int PATIENCE = 3;

  /** The cosine of the angle around a known point within which no search starts. */
  private static final double SHADOW = 0.85;

  private final CachedLimitState surface;
  private final Gradients gradients;
  private final StartPointSearch scout;
  private final DesignPointVerifier locator;
  private final FormSettings settings;
  private final List<DesignPoint> warmStarts;
  private final SearchHistory history;
  private final List<VerifiedPoint> found = new ArrayList<>();

  DesignPointSearch(
      CachedLimitState surface,
      FormSettings settings,
      MethodContext context,
      SearchHistory history) {
    this.surface = surface;
    this.settings = settings;
    this.history = history;
    warmStarts = context.warmStarts();
    gradients = new Gradients(surface, settings);
    scout = new StartPointSearch(surface);
    LocalSearch search = settings.algorithm().search(surface, gradients, settings, context.seed());
    locator = new DesignPointVerifier(surface, search, settings.algorithm(), history);
  }

  /**
   * Verified and distinct points by the default search, nearest first; empty if it finds none. The
   * monitor hears nothing.
   */
  public static List<DesignPoint> search(LimitState limitState, MethodContext context, int atMost) {
    FormSettings settings = FormSettings.defaults().with(Parameter.DESIGN_POINTS, atMost);
    try {
      CachedLimitState surface = new CachedLimitState(limitState);
      List<DesignPoint> points =
          plain(new DesignPointSearch(surface, settings, context, SearchHistory.silent()).find());
      return points.stream().limit(atMost).toList();
    } catch (SearchFailure none) {
      return List.of();
    }
  }

  static List<DesignPoint> plain(List<VerifiedPoint> points) {
    return points.stream().map(VerifiedPoint::toDesignPoint).toList();
  }

  /** Nearest first; more than were asked for if the search came across them. */
  List<VerifiedPoint> find() throws SearchFailure {
    Optional<VerifiedPoint> warm = warmStarts.stream().findFirst().flatMap(this::fromWarmStart);
    VerifiedPoint first =
        warm.isPresent() ? warm.get() : locator.first(settings.algorithm().start(surface));
    add(locator.confirm(first));
    addIfNew(first);
    if (settings.designPoints() > 1) {
      warmStarts.stream()
          .skip(1)
          .forEach(neighbour -> tryFrom(new ArrayRealVector(neighbour.point())));
      explore();
    } else if (warm.isEmpty()) {
      glanceAround();
    }
    if (locator.isRefuted(found.get(0))) {
      history.found(List.of());
      add(locator.confirm(found.get(0)));
    }
    return List.copyOf(found);
  }

  /**
   * Another mode may govern here than in the neighbouring problem. One look where a search from the
   * means would go lets {@link DesignPointVerifier} notice that.
   */
  private Optional<VerifiedPoint> fromWarmStart(DesignPoint neighbour) {
    try {
      Linearization atMeans = gradients.at(surface.means());
      VerifiedPoint warm =
          locator.local(new DesignPointPredictor(surface).start(neighbour, atMeans));
      if (atMeans.normal().getDistance(warm.plane().normal()) > 0.3) {
        surface.at(atMeans.normal().mapMultiply(0.99 * warm.beta()));
      }
      return Optional.of(warm);
    } catch (SearchFailure misled) {
      return Optional.empty();
    }
  }

  /** A search for one point cannot see a mode that never governed on its way. */
  private void glanceAround() {
    VerifiedPoint nearest = found.get(0);
    Optional<Sample> beyond =
        surface.at(scout.likelyOtherModes(nearest, gradients.first())).stream()
            .filter(look -> look.value() * nearest.beta() < 0)
            .min(Comparator.comparingDouble(Sample::radius));
    if (beyond.isPresent() && found.size() == 1 && !tryToward(beyond.get())) {
      // It has no design point, so only sight can tell whether it comes nearer than the known one.
      scout.lookAt(scout.directions(), 0.99 * nearest.radius());
    }
  }

  private boolean tryToward(Sample look) {
    Sample inside = surface.nearest(Sample.Side.SAFE, Sample.Side.FAILED).orElseThrow();
    return tryFrom(look.opposes(inside) ? scout.crossing(inside, look) : look.point());
  }

  private void explore() {
    if (found.size() >= settings.designPoints()) {
      return;
    }
    List<RealVector> directions =
        new ArrayList<>(scout.directionsAround(found.get(0).plane().normal()));
    directions.removeIf(this::isShadowed);
    List<Sample> starts = new ArrayList<>(scout.lookAt(directions, found.get(0).radius() + 1));
    int fruitless = 0;
    while (found.size() < settings.designPoints() && fruitless < PATIENCE) {
      starts.removeIf(start -> Double.isNaN(start.value()) || isShadowed(start.point()));
      if (starts.isEmpty()) {
        return;
      }
      Sample start =
          Collections.min(starts, Comparator.comparingDouble(this::marginBeyondExpected));
      starts.removeIf(other -> other.point().cosine(start.point()) > SHADOW);
      fruitless = tryToward(start) ? 0 : fruitless + 1;
    }
  }

  private boolean isShadowed(RealVector direction) {
    return found.stream()
        .anyMatch(known -> !known.isNearOrigin() && known.point().cosine(direction) > SHADOW);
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
      return addIfNew(locator.local(start));
    } catch (SearchFailure nothingNew) {
      return false;
    }
  }

  /** A point whose beta has the other sign is on the back of a region, not its front. */
  private boolean addIfNew(VerifiedPoint point) {
    boolean isNew = point.beta() * found.get(0).beta() > 0 && !history.isKnown(point.point());
    if (isNew) {
      add(point);
    }
    return isNew;
  }

  private void add(VerifiedPoint point) {
    found.add(point);
    found.sort(Comparator.comparingDouble(VerifiedPoint::radius));
    history.found(plain(found));
  }
}
