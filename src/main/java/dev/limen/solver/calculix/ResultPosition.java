package dev.limen.solver.calculix;

/** What the rows of a result block belong to. */
enum ResultPosition {
  NODE(1, "nodes"),
  ELEMENT(1, "elements"),
  /** An element and one of its integration points. */
  POINT(2, "elements"),
  /** A contact's slave element and face, which repeat. */
  FACE(2, "elements"),
  MODE(1, "modes"),
  /** The block is one row for a whole set. */
  SET(0, "sets");

  /** How many whole numbers begin a row. */
  final int ids;

  /** What the first of them counts. */
  final String plural;

  ResultPosition(int ids, String plural) {
    this.ids = ids;
    this.plural = plural;
  }

  boolean isInElement() {
    return this == ELEMENT || this == POINT || this == FACE;
  }
}
