package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/** Zhang and Der Kiureghian: u ← u + λd, with λ by Armijo's rule on the merit function. */
final class ImprovedHlrf implements UpdateRule {
  private static final double SUFFICIENT_DECREASE = 0.1;
  private static final double LONGEST_STEP = 10;
  private static final int MOST_HALVINGS = 12;

  private final Surface surface;
  private boolean stuck;

  ImprovedHlrf(Surface surface) {
    this.surface = surface;
  }

  @Override
  public RealVector next(Linearization here) {
    RealVector d = here.hlrfStep();
    Merit merit = Merit.around(here);
    double start = merit.of(here.point(), here.value());
    double slope = merit.slope(here.point(), here.value(), d);
    double allowance = merit.penalty() * here.slope() * here.noise();
    double lambda = Math.min(1, LONGEST_STEP / d.getNorm());
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, lambda /= 2) {
      Sample trial = surface.at(here.point().combine(1, lambda, d));
      if (merit.of(trial) <= start + SUFFICIENT_DECREASE * lambda * slope + allowance) {
        stuck = false;
        return trial.point();
      }
    }
    stuck = true;
    return here.point();
  }

  @Override
  public boolean suspectsNoise() {
    return stuck;
  }
}
