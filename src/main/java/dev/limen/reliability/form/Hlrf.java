package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/** Hasofer, Lind, Rackwitz and Fiessler: go to the tangent plane's point nearest the origin. */
final class Hlrf implements UpdateRule {
  @Override
  public RealVector next(Linearization here) {
    return here.point().add(here.hlrfStep());
  }

  @Override
  public int patience() {
    return 45;
  }
}
