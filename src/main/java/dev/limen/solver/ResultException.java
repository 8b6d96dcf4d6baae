package dev.limen.solver;

/** Ends the reading of a run whose file is missing, cut short or damaged. */
public final class ResultException extends RuntimeException {
  public ResultException(String complaint) {
    super(complaint);
  }
}
