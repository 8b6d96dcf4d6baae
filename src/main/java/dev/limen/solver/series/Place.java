package dev.limen.solver.series;

import java.util.Optional;

/**
 * Where a value belongs.
 *
 * @param id a node, an element, a mode or a column; 0 for a total
 * @param point tells the places of one element apart; else 0
 */
public record Place(int id, int point, Locator locator) {
  /** The place of a value that stands for all others. */
  static final Place TOTAL = new Place(0);

  /** Finds coordinates on demand, since most outputs need none and a mesh is large. */
  @FunctionalInterface
  public interface Locator {
    Locator NOWHERE = place -> Optional.empty();

    Optional<double[]> locate(Place place);
  }

  /** A place without coordinates, such as a column. */
  public Place(int id) {
    this(id, 0, Locator.NOWHERE);
  }

  /** Its x, y and z in the undeformed model, if the solver's input tells them. */
  public Optional<double[]> position() {
    return locator.locate(this);
  }
}
