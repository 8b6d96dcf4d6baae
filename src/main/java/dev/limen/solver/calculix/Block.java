package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;

/**
 * The heading of some rows of results.
 *
 * @param set empty where the file names none
 */
record Block(Quantity quantity, Owner owner, String set, Printing printing) {

  /**
   * The blocks that CalculiX writes together: for one increment, one mode shape or one table.
   *
   * @param number differs between printings, even where their times are equal
   * @param mode the eigenmode whose shape this is, or 0
   */
  record Printing(long number, OutputValue time, int mode, Doubt doubt) {
    static Printing table(long number) {
      return new Printing(number, new OutputValue(Double.NaN, 0), 0, Doubt.NONE);
    }
  }

  /** Why a block may not be what it seems. */
  enum Doubt {
    NONE(""),
    HARMONIC(
        "a steady-state step prints a real and an imaginary part for each frequency. Give the frequency as"
            + " 'time', and 'occurrence: 1' for the real part or 2 for the imaginary one."),
    LONE_MODE(
        "the file does not tell the shape of a step's only mode from the next step's results at the same"
            + " time. Ask for two modes.");

    private final String explanation;

    Doubt(String explanation) {
      this.explanation = explanation;
    }

    String explanation() {
      return explanation;
    }
  }
}
