package dev.limen.model;

/** What an evaluation says about its point. {@code runs.csv} holds these names. */
public enum EvaluationStatus {
  ANSWERED,
  /**
   * Each output has a value, but a capacity was not reached: it is known only to lie above its
   * value.
   */
  LOWER_BOUND,
  /** The model did not converge. The point may be safe or failed: an interval must cover both. */
  NO_ANSWER,
  /** The model did not converge, and the study counts that as failure. */
  COLLAPSED,
  /** A crash, time-out, rejected deck or missing file, which says nothing about the point. */
  BROKEN
}
