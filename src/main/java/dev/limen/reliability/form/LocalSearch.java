package dev.limen.reliability.form;

/** An algorithm that proposes a design point. {@link DesignPointVerifier} checks it. */
interface LocalSearch {
  CandidatePoint from(double[] start, SearchHistory history) throws SearchFailure;
}
