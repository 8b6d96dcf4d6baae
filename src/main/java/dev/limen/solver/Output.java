package dev.limen.solver;

/** Chooses one number from a run's results. */
public interface Output extends PlaceNames {
  /** Text that is equal for equal choices, in every release: stored values are found by it. */
  String key();

  /** Says why this does not choose one number. */
  default UnmatchedOutputException unmatched(String complaint) {
    return new UnmatchedOutputException(key(), complaint);
  }

  default Reduction reduction() {
    return Reduction.NONE;
  }

  /** Whether it is the largest or smallest of some stresses, which a finer mesh may raise. */
  default boolean isPeakStress() {
    return false;
  }

  /** Whether it is a peak or a limit load, which a run that stops can give too. */
  default boolean isCapacity() {
    return false;
  }

  /**
   * Whether it is read at a given time, row or step, so that nothing later can change it.
   *
   * @param steps how many a run has completed
   */
  default boolean isFixedAfter(int steps) {
    return false;
  }

  /** Whether reading it takes the run's deck as well as its results. */
  default boolean needsDeck() {
    return false;
  }

  /** The value of one place, from the components that the reader gives to a {@link FieldSink}. */
  default double invariant(double[] components) {
    return components[0];
  }

  /** Whether its frames are the rows of a file, which show no time. */
  default boolean isByRow() {
    return false;
  }
}
