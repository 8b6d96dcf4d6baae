package dev.limen.solver.calculix;

/** The values in a row of results. */
enum ValueLayout {
  SCALAR(1),
  VECTOR(3),
  STRESS(6),
  STRAIN(6),
  CONTACT(3),
  /** Three translations and three rotations. */
  MOTIONS(6);

  final int width;

  ValueLayout(int width) {
    this.width = width;
  }
}
