package dev.limen.diagnostic;

/** What a finding means for the verdict, from best to worst. */
public enum Severity {
  /** The analyst must weigh it. */
  CARE,
  /** Pf may be far too low. */
  DO_NOT_SIGN
}
