package dev.limen.reliability.form;

import dev.limen.reliability.Response;
import java.util.Optional;

/** Explains a failed search by what all its evaluations show. */
final class SearchDiagnosis {
  /** The noise, as a distance in standard space, beyond which gradients mean nothing. */
  static final double MOST_NOISE = 0.05;

  private SearchDiagnosis() {}

  /** Whether points without a value lie before any failure that has one. */
  static boolean isBlocked(CachedLimitState limitState) {
    return nearestWithoutValue(limitState)
        .filter(response -> ResponseSide.of(response) == ResponseSide.COLLAPSED)
        .isPresent();
  }

  private static Optional<Response> nearestWithoutValue(CachedLimitState limitState) {
    return limitState
        .nearest(ResponseSide.FAILED, ResponseSide.COLLAPSED, ResponseSide.UNKNOWN)
        .filter(response -> !response.hasValue());
  }

  static SearchFailure of(SearchFailure failure, CachedLimitState limitState, boolean isSolver) {
    Optional<Response> nearestWithoutValue = nearestWithoutValue(limitState);
    if (isBlocked(limitState)) {
      return SearchFailure.of(
          "The nearest failure found is a collapse, %.3f from the origin, so beta is at most that."
              + " The edge of a collapse has no gradient for FORM to follow. Use method auto or a"
              + " sampling method.",
          nearestWithoutValue.orElseThrow().radius());
    }
    if (!failure.isRestartable()) {
      return failure;
    }
    if (nearestWithoutValue.isPresent() && !isSolver) {
      return SearchFailure.of(
          "The limit state has no value %.3f from the origin, and no failure was found nearer by."
              + " Check its roots, logarithms and divisions against the variables' ranges.",
          nearestWithoutValue.get().radius());
    }
    if (nearestWithoutValue.isPresent()) {
      return SearchFailure.of(
          "The model has no answer %.3f from the origin, and no failure was found nearer by. If no"
              + " answer means collapse, set on_failure: fail. Use method auto or a sampling method.",
          nearestWithoutValue.get().radius());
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

  static SearchFailure tooNoisy(Linearization plane) {
    return SearchFailure.of(
        "The response is too coarse for a gradient: its rounding or noise is worth %.2f in beta."
            + " Print more digits, tighten the solver's tolerance, or use a sampling method.",
        plane.noise());
  }
}
