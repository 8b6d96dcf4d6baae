package dev.limen.reliability.form;

import org.apache.commons.math3.linear.RealVector;

/** What must change by less than the tolerance for a gradient search to stop. */
public enum StopOn {
  POINT,
  BETA;

  double change(RealVector from, RealVector to) {
    return this == POINT ? from.getDistance(to) : Math.abs(to.getNorm() - from.getNorm());
  }
}
