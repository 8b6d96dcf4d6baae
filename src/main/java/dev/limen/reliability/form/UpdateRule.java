package dev.limen.reliability.form;

/** The step of one gradient algorithm. An instance serves one search and may remember its past. */
interface UpdateRule {
  double[] next(Linearization here) throws SearchFailure;

  /** How many iterations may pass without progress before the search counts as wandering. */
  default int patience() {
    return Integer.MAX_VALUE;
  }

  /** Ends a search that cycles or wanders. A published algorithm reports that as its result. */
  default SearchFailure abandon(String reason) {
    return SearchFailure.of("%s Use algorithm: sqp, or a sampling method.", reason);
  }

  /** Whether the last step went otherwise than a smooth limit state would let it. */
  default boolean suspectsNoise() {
    return false;
  }
}
