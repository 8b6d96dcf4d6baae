package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;

/**
 * The heading of some rows of results.
 *
 * @param set empty where the file names none
 */
record ResultBlock(Quantity quantity, ResultPosition position, String set, ResultFrame frame) {
  /** A table of an eigenvalue step. Those with the same number are one frame. */
  static ResultBlock table(Quantity quantity, long number) {
    var frame = new ResultFrame(number, new OutputValue(Double.NaN, 0), 0, FrameAmbiguity.NONE);
    return new ResultBlock(quantity, quantity.position, "", frame);
  }

  /**
   * The blocks that CalculiX writes together: for one increment, one mode shape or one table.
   *
   * @param number differs between frames, even where their times are equal
   * @param mode the eigenmode whose shape this is, or 0
   */
  record ResultFrame(long number, OutputValue time, int mode, FrameAmbiguity ambiguity) {}

  /** Why a block may not be what it seems. */
  enum FrameAmbiguity {
    NONE(""),
    HARMONIC(
        "a steady-state step prints a real and an imaginary part for each frequency. Give the frequency as"
            + " 'time', and 'occurrence: 1' for the real part or 2 for the imaginary one."),
    SINGLE_MODE(
        "the file does not tell the shape of a step's only mode from the next step's results at the same"
            + " time. Ask for two modes.");

    final String explanation;

    FrameAmbiguity(String explanation) {
      this.explanation = explanation;
    }
  }
}
