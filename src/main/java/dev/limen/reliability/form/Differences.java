package dev.limen.reliability.form;

/** How gradients are measured. */
public enum Differences {
  /** One evaluation for each variable. */
  FORWARD,
  /** Two evaluations for each variable, as in the papers. */
  CENTRAL
}
