package dev.limen.reliability;

/** How an analysis ended. Only a converged one has a result that may be signed. */
public enum Status {
  CONVERGED,
  NOT_CONVERGED,
  BUDGET_EXHAUSTED,
  INTERRUPTED,
  FAILED
}
