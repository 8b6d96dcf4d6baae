package dev.limen.solver.inspection;

/** Where a study of a script may get its results. Each is tried if the one before it gave none. */
public enum ResultSource {
  /** What a function returns; without such a function, the same as {@link #SCRIPT}. */
  FUNCTION,
  /** What the script records, prints or holds. */
  SCRIPT,
  /** Recorders of all nodes and elements that the template adds, beside the script's own. */
  ADDED_RECORDER
}
