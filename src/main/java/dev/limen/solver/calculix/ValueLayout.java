package dev.limen.solver.calculix;

/** The values in a row of results. */
enum ValueLayout {
  SCALAR(1),
  VECTOR(3),
  STRESS(6),
  STRAIN(6),
  CONTACT(3),
  /** Three translations and three rotations. */
  MOTIONS(6),
  /**
   * Three global components, that along the section's normal, the size of the rest, and that rest
   * in a beam's two axes.
   */
  SECTION_FORCE(7),
  SECTION_MOMENT(7);

  final int width;

  ValueLayout(int width) {
    this.width = width;
  }
}
