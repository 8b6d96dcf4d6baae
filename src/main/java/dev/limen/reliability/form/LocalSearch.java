package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/**
 * An algorithm that proposes a design point. {@link DesignPointVerifier} decides whether to believe
 * it.
 */
interface LocalSearch {
  CandidatePoint from(RealVector start, SearchHistory history) throws SearchFailure;
}
