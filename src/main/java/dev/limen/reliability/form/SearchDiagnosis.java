package dev.limen.reliability.form;

import dev.limen.reliability.Response;
import java.util.Optional;

/** Explains a failed search by what all its evaluations show. */
final class SearchDiagnosis {
  private SearchDiagnosis() {}

  /** Whether a collapse lies nearer than any other point that is not safe. */
  static boolean isBlocked(CachedLimitState limitState) {
    return nearestUnsafe(limitState, ResponseSide.COLLAPSED).isPresent();
  }

  /** The distance of the nearest point that is not safe, if it is on the given side. */
  private static Optional<Double> nearestUnsafe(CachedLimitState limitState, ResponseSide side) {
    return limitState
        .nearest(ResponseSide.FAILED, ResponseSide.COLLAPSED, ResponseSide.UNKNOWN)
        .filter(response -> ResponseSide.of(response) == side)
        .map(Response::radius);
  }

  static SearchFailure of(SearchFailure failure, CachedLimitState limitState, boolean isSolver) {
    Optional<Double> collapse = nearestUnsafe(limitState, ResponseSide.COLLAPSED);
    if (collapse.isPresent()) {
      return SearchFailure.of(
          "The nearest failure found is a collapse, %.3f from the origin, so beta is at most that."
              + " The edge of a collapse has no gradient for FORM to follow. Use method auto or a"
              + " sampling method.",
          collapse.get());
    }
    if (!failure.isRestartable()) {
      return failure;
    }
    Optional<Double> unanswered = nearestUnsafe(limitState, ResponseSide.UNKNOWN);
    if (unanswered.isPresent()) {
      return SearchFailure.of(
          isSolver
              ? "The model has no answer %.3f from the origin, and no failure was found"
                  + " nearer by. If no answer means collapse, set on_failure: fail. Use method"
                  + " auto or a sampling method."
              : "The limit state has no value %.3f from the origin, and no failure was"
                  + " found nearer by. Check its roots, logarithms and divisions against the"
                  + " variables' ranges.",
          unanswered.get());
    }
    if (limitState.nearest(ResponseSide.FAILED).isEmpty()) {
      return SearchFailure.withoutEstimate(
          "No failure region found: the limit state is positive wherever the search looked. Check"
              + " the limit state and the variables' bounds, or use method subset.");
    }
    if (limitState.nearest(ResponseSide.SAFE).isEmpty()) {
      return SearchFailure.withoutEstimate(
          "No safe region found: the limit state is at most 0 wherever the search looked. Failure"
              + " is where it is at most 0; check its sign.");
    }
    return SearchFailure.of("%s Use method auto or a sampling method.", failure.reason());
  }
}
