package dev.limen.study.analysis;

import dev.limen.reliability.Status;
import dev.limen.study.runs.StudyStopped;

/** How a study ended, from best to worst. */
public enum Ending {
  CONVERGED,
  /** Some analysis did not converge or ran out of budget. */
  UNFINISHED,
  /** The solver is missing or keeps failing, or the disk does. */
  SOLVER_FAILED,
  BAD_INPUT,
  INTERRUPTED;

  public static Ending of(StudyStopped stopped) {
    return switch (stopped.reason()) {
      case BUDGET -> UNFINISHED;
      case INTERRUPTED -> INTERRUPTED;
      case SOLVER, STORAGE -> SOLVER_FAILED;
    };
  }

  public Ending worse(Ending other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** Whether the analyses that are left cannot start. */
  boolean halts() {
    return compareTo(UNFINISHED) > 0;
  }

  /** The status of an analysis that was stopped in this way. */
  Status status() {
    return switch (this) {
      case CONVERGED -> Status.CONVERGED;
      case UNFINISHED -> Status.BUDGET_EXHAUSTED;
      case SOLVER_FAILED, BAD_INPUT -> Status.FAILED;
      case INTERRUPTED -> Status.INTERRUPTED;
    };
  }
}
