package dev.limen.reliability.form;

/** How gradients are measured. */
public enum Differences {
  /** One evaluation for each variable. */
  FORWARD,
  /** Two evaluations for each variable, as in the papers. */
  CENTRAL;

  /** The step at which the errors from noise and from curvature are about equal. */
  double stepFor(double noise) {
    return this == FORWARD ? 3 * Math.sqrt(noise) : 1.5 * Math.cbrt(noise);
  }
}
