package dev.limen.execution.process;

import dev.limen.model.StudyStoppedException;

/** The solver, or the scheduler that starts it, cannot be used. The message gives the cure. */
public final class SolverUnavailableException extends StudyStoppedException {
  public SolverUnavailableException(String message) {
    super(Reason.SOLVER, message);
  }
}
