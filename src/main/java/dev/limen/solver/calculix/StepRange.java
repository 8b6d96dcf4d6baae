package dev.limen.solver.calculix;

/** The steps that a result may belong to, where its file does not tell which. */
record StepRange(int first, int last) {
  /** For a result whose step is known. */
  static final StepRange NONE = new StepRange(1, 0);

  boolean isEmpty() {
    return last < first;
  }

  boolean contains(int step) {
    return first <= step && step <= last;
  }
}
