package dev.limen.reliability.form;

/** The step of one gradient algorithm. An instance serves one search and may remember its past. */
interface UpdateRule {
  double[] next(Linearization here) throws SearchFailure;

  /** Whether the last step went otherwise than a smooth limit state would let it. */
  default boolean suspectsNoise() {
    return false;
  }
}
