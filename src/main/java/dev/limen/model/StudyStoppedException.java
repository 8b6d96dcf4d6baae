package dev.limen.model;

/** Ends an analysis from outside its method. The message gives the cause and the cure. */
public class StudyStoppedException extends RuntimeException {
  /** Why no more runs can be made. */
  public enum Reason {
    /** {@code max_runs} or {@code max_time} is reached. */
    BUDGET,
    INTERRUPTED,
    /** The solver is missing, keeps breaking, or has no answer where one is needed. */
    SOLVER,
    /** The disk is full, or the store cannot be written. */
    STORAGE
  }

  private final Reason reason;

  public StudyStoppedException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public static StudyStoppedException interrupted() {
    return new StudyStoppedException(
        Reason.INTERRUPTED, "Interrupted. Run the same command to go on.");
  }

  public Reason reason() {
    return reason;
  }
}
