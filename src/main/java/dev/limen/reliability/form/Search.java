package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/** An algorithm that proposes a design point. {@link Locator} decides whether to believe it. */
interface Search {
  Candidate from(RealVector start, History history) throws SearchFailure;
}
