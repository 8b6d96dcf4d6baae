package dev.limen.solver.calculix;

/** What the rows of a result block belong to. */
enum Owner {
  NODE(1),
  ELEMENT(1),
  /** An element and one of its integration points. */
  POINT(2),
  /** A contact's slave element and face, which repeat. */
  FACE(2),
  MODE(1),
  /** The block is one row for a whole set. */
  SET(0);

  private final int ids;

  Owner(int ids) {
    this.ids = ids;
  }

  /** How many whole numbers begin a row. */
  int ids() {
    return ids;
  }
}
