package dev.limen.solver.calculix;

import java.util.List;

/**
 * A step of a deck, as far as it decides what the result files hold. A placeholder reads as NaN.
 *
 * @param period the step's time
 * @param resetsTime whether it ends at the total time at which it began
 * @param first the lowest frequency of a sweep, or nodal diameter of a frequency step
 * @param last the highest
 */
record DeckStep(
    Procedure procedure,
    double period,
    boolean resetsTime,
    double first,
    double last,
    Printing printing) {

  enum Procedure {
    STATIC,
    /** Any other procedure that advances in time. */
    TRANSIENT,
    FREQUENCY,
    COMPLEX_FREQUENCY,
    BUCKLE,
    /** A harmonic steady-state step. */
    SWEEP,
    OTHER;

    boolean findsModes() {
      return this == FREQUENCY || this == COMPLEX_FREQUENCY || this == BUCKLE;
    }
  }

  /**
   * The requests in force, including those that earlier steps left.
   *
   * @param certain false if CalculiX may drop them all, as it does PEEQ in an elastic model
   * @param every how many increments lie between two printed ones; 0 if the deck does not tell
   * @param toFrd whether the step writes to the .frd file
   */
  record Printing(List<Request> requests, boolean certain, int every, boolean toFrd) {
    /** How many blocks of this kind each printed increment has. */
    int copies(Quantity quantity, String set) {
      int count = 0;
      for (Request request : requests) {
        count += request.gives(quantity, set) ? 1 : 0;
      }
      return count;
    }
  }

  /** One label on a print card, with that card's keyword, set and TOTALS. */
  record Request(String card, String label, String set, String totals) {
    boolean gives(Quantity quantity, String printedSet) {
      if (!printedSet.isEmpty() && !printedSet.equals(set)) {
        return false;
      }
      if (card.equals("SECTIONPRINT")) {
        return label.equals(quantity.label);
      }
      return label.equals(quantity.label)
          && (quantity.position == ResultPosition.SET
              ? totals.equals("YES") || totals.equals("ONLY")
              : !totals.equals("ONLY"));
    }
  }
}
