package dev.limen.solver.process;

/** The solver, or the scheduler that starts it, cannot be used. The message gives the cure. */
public final class SolverUnavailableException extends RuntimeException {
  SolverUnavailableException(String message) {
    super(message);
  }
}
