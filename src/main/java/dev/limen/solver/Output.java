package dev.limen.solver;

/** Chooses one number from a run's results. */
public interface Output {
  /** Text that is equal for equal choices, in every release: stored values are found by it. */
  String key();

  /** Says why this does not choose one number. */
  default UnmatchedOutputException unmatched(String complaint) {
    return new UnmatchedOutputException(this, complaint);
  }
}
