package dev.limen.reliability;

import org.jspecify.annotations.Nullable;

/**
 * How a method ended.
 *
 * @param estimate the result if converged, otherwise the last estimate if there is one
 * @param message why it did not converge and what to do; empty if it did
 */
public record Outcome(Status status, @Nullable Estimate estimate, int iterations, String message) {
  public static Outcome converged(Estimate estimate, int iterations) {
    return new Outcome(Status.CONVERGED, estimate, iterations, "");
  }

  public static Outcome notConverged(@Nullable Estimate last, int iterations, String message) {
    return new Outcome(Status.NOT_CONVERGED, last, iterations, message);
  }

  public static Outcome budgetExhausted(@Nullable Estimate last, int iterations, String message) {
    return new Outcome(Status.BUDGET_EXHAUSTED, last, iterations, message);
  }
}
