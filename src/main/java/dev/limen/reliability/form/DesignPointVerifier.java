package dev.limen.reliability.form;

import java.util.Optional;
import org.apache.commons.math3.linear.RealVector;

/**
 * The shell around a {@link LocalSearch}. It lets a point pass only if it lies on the surface and
 * along the gradient, is no saddle, and no point on the far side of the surface was seen nearer to
 * the origin. Where a check shows a better place to start, the search is sent there.
 */
final class DesignPointVerifier {
  /** The error in beta that the first-order conditions may leave. */
  static final double ACCURACY = 0.002;

  private static final int MOST_RESTARTS = 4;

  private final CachedLimitState surface;
  private final StartPointSearch scout;
  private final LocalSearch search;
  private final Algorithm algorithm;
  private final SearchHistory history;

  DesignPointVerifier(
      CachedLimitState surface, LocalSearch search, Algorithm algorithm, SearchHistory history) {
    this.surface = surface;
    this.scout = new StartPointSearch(surface);
    this.search = search;
    this.algorithm = algorithm;
    this.history = history;
  }

  /** A local design point; a search that gets lost is given one fresh start. */
  VerifiedPoint first(RealVector start) throws SearchFailure {
    try {
      return localOrScouted(start);
    } catch (SearchFailure failure) {
      throw SearchDiagnosis.of(failure, surface);
    }
  }

  /** The same point, or a nearer one if the evaluations so far refute it. */
  VerifiedPoint confirm(VerifiedPoint found) throws SearchFailure {
    try {
      return confirmed(found);
    } catch (SearchFailure failure) {
      throw SearchDiagnosis.of(failure, surface);
    }
  }

  private VerifiedPoint localOrScouted(RealVector start) throws SearchFailure {
    try {
      return local(start);
    } catch (SearchFailure failure) {
      if (!failure.isLost() || SearchDiagnosis.isBlocked(surface)) {
        throw failure;
      }
      return local(scout.freshStart().orElseThrow(() -> failure));
    }
  }

  private VerifiedPoint confirmed(VerifiedPoint first) throws SearchFailure {
    VerifiedPoint found = first;
    for (int restarts = 0; isRefuted(found); restarts++) {
      Sample origin = surface.at(surface.origin());
      if (restarts == MOST_RESTARTS || Double.isNaN(origin.value())) {
        throw refuted(found);
      }
      if (found.beta() * origin.value() < 0) {
        // The point is on the back of a region that begins nearer by; look inside that.
        surface.at(found.point().mapMultiply(0.95));
      }
      Sample beyond = surface.nearestBeyond(origin.value()).orElse(origin);
      VerifiedPoint again = local(scout.crossing(origin, beyond));
      if (again.point().getDistance(found.point()) < 0.1 && isRefuted(again)) {
        throw refuted(again);
      }
      found = again;
    }
    return found;
  }

  private static SearchFailure refuted(VerifiedPoint found) {
    return SearchFailure.of(
        "The search ends at beta = %.3f, but the surface passes nearer to the origin than that."
            + " Use method auto or a sampling method.",
        found.beta());
  }

  /** Beta claims that a whole ball around the origin is on one side of the surface. */
  boolean isRefuted(VerifiedPoint found) {
    double inside =
        found.radius() - 2 * algorithm.accuracy(found.radius()) - 3 * found.plane().noise();
    if (surface.nearest(Sample.Side.SAFE, Sample.Side.FAILED).orElseThrow().radius() > 0.5 * inside
        && inside > 0) {
      surface.at(surface.origin());
    }
    return surface.nearestBeyond(found.beta()).filter(s -> s.radius() < inside).isPresent();
  }

  /** A point that is nearer than the surface around it. */
  VerifiedPoint local(RealVector start) throws SearchFailure {
    CandidatePoint candidate = checked(search.from(start, history));
    VerifiedPoint.Shape shape = VerifiedPoint.Shape.SMOOTH;
    for (int restarts = 0; restarts < 2 * MOST_RESTARTS; restarts++) {
      double radius = candidate.sample().radius();
      if (!candidate.isSmoothlyStationary(algorithm.accuracy(radius))) {
        return VerifiedPoint.of(candidate, VerifiedPoint.Shape.CORNER);
      }
      Optional<RealVector> wayDown = new SaddleTest(surface, candidate).wayDown();
      if (wayDown.isEmpty()) {
        return VerifiedPoint.of(candidate, shape);
      }
      RealVector aside = candidate.sample().point().combine(0.9, 0.4 * radius, wayDown.get());
      surface.at(aside); // Refutes the saddle even if the search comes back to it.
      CandidatePoint lower = checked(search.from(aside, history));
      if (lower.sample().radius() > radius - ACCURACY) {
        return VerifiedPoint.of(candidate, shape);
      }
      candidate = lower;
      shape = VerifiedPoint.Shape.BESIDE_SADDLE;
    }
    throw SearchFailure.of(
        "The search goes from one saddle of the surface to the next. Use a sampling method.");
  }

  private CandidatePoint checked(CandidatePoint candidate) throws SearchFailure {
    double accuracy = algorithm.accuracy(candidate.sample().radius());
    if (!candidate.isStationary(accuracy)) {
      throw SearchFailure.of(
          "The search ended at a point that is not %s, so it is no design point. Raise"
              + " max_iterations, lower tolerance, or use algorithm: sqp.",
          candidate.isOnSurface(accuracy) ? "along the gradient" : "on the limit-state surface");
    }
    if (candidate.plane().noise() > SearchDiagnosis.MOST_NOISE) {
      throw SearchDiagnosis.tooNoisy(candidate.plane());
    }
    return candidate;
  }
}
