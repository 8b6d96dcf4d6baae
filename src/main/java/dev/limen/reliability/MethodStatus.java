package dev.limen.reliability;

/** How an analysis ended. Only a converged one has a result that may be signed. */
public enum MethodStatus {
  CONVERGED,
  NOT_CONVERGED,
  BUDGET_EXHAUSTED,
  INTERRUPTED,
  FAILED
}
