package dev.limen.reliability;

import org.jspecify.annotations.Nullable;

/**
 * How a method ended.
 *
 * @param estimate the result if converged, otherwise the last estimate if there is one
 * @param message why it did not converge and what to do; empty if it did
 */
public record MethodOutcome(
    MethodStatus status, @Nullable Estimate estimate, int iterations, String message) {
  public static MethodOutcome converged(Estimate estimate, int iterations) {
    return new MethodOutcome(MethodStatus.CONVERGED, estimate, iterations, "");
  }

  public static MethodOutcome notConverged(
      @Nullable Estimate last, int iterations, String message) {
    return new MethodOutcome(MethodStatus.NOT_CONVERGED, last, iterations, message);
  }

  public static MethodOutcome budgetExhausted(
      @Nullable Estimate last, int iterations, String message) {
    return new MethodOutcome(MethodStatus.BUDGET_EXHAUSTED, last, iterations, message);
  }
}
