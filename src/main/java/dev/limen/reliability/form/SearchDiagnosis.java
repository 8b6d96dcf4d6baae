package dev.limen.reliability.form;

import java.util.Optional;

/** Explains a failed search by what all its evaluations show. */
final class SearchDiagnosis {
  /** The noise, as a distance in standard space, beyond which gradients mean nothing. */
  static final double MOST_NOISE = 0.05;

  private SearchDiagnosis() {}

  /** Whether points without a value lie before any failure that has one. */
  static boolean isBlocked(CachedLimitState surface) {
    return obstacle(surface).filter(sample -> sample.side() == Sample.Side.COLLAPSED).isPresent();
  }

  private static Optional<Sample> obstacle(CachedLimitState surface) {
    return surface
        .nearest(Sample.Side.FAILED, Sample.Side.COLLAPSED, Sample.Side.UNKNOWN)
        .filter(sample -> !sample.hasValue());
  }

  static SearchFailure of(SearchFailure failure, CachedLimitState surface) {
    Optional<Sample> obstacle = obstacle(surface);
    if (isBlocked(surface)) {
      return SearchFailure.of(
          "The nearest failure found is a collapse, %.3f from the origin, so beta is at most that."
              + " The edge of a collapse has no gradient for FORM to follow. Use method auto or a"
              + " sampling method.",
          obstacle.orElseThrow().radius());
    }
    if (!failure.isLost()) {
      return failure;
    }
    if (obstacle.isPresent() && surface.isFormula()) {
      return SearchFailure.of(
          "The limit state has no value %.3f from the origin, and no failure was found nearer by."
              + " Check its roots, logarithms and divisions against the variables' ranges.",
          obstacle.get().radius());
    }
    if (obstacle.isPresent()) {
      return SearchFailure.of(
          "The model has no answer %.3f from the origin, and no failure was found nearer by. If no"
              + " answer means collapse, set on_failure: fail. Use method auto or a sampling method.",
          obstacle.get().radius());
    }
    if (surface.nearest(Sample.Side.FAILED).isEmpty()) {
      return SearchFailure.withoutEstimate(
          "No failure region found: the limit state is positive wherever the search looked. Check"
              + " the limit state and the variables' bounds, or use method subset.");
    }
    if (surface.nearest(Sample.Side.SAFE).isEmpty()) {
      return SearchFailure.withoutEstimate(
          "No safe region found: the limit state is at most 0 wherever the search looked. Failure"
              + " is where it is at most 0; check its sign.");
    }
    return SearchFailure.of("%s Use method auto or a sampling method.", failure.reason());
  }

  static SearchFailure tooNoisy(Linearization plane) {
    return SearchFailure.of(
        "The response is too coarse for a gradient: its rounding or noise is worth %.2f in beta."
            + " Print more digits, tighten the solver's tolerance, or use a sampling method.",
        plane.noise());
  }
}
