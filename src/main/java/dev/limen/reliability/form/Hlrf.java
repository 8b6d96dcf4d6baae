package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;

/** Hasofer, Lind, Rackwitz and Fiessler: go to the tangent plane's point nearest the origin. */
final class Hlrf implements UpdateRule {
  @Override
  public double[] next(Linearization here) {
    return Vectors.plus(here.point(), 1, here.hlrfStep());
  }

  @Override
  public int patience() {
    return 45;
  }
}
