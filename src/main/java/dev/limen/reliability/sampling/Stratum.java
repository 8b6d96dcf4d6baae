package dev.limen.reliability.sampling;

import java.util.List;

/**
 * Some cells, and the samples in them that are run as a check.
 *
 * @param samples how many the cells hold
 */
record Stratum(long samples, List<CheckedSample> draws) {
  /** A sample that stands for a share of the stratum, and its limit state; NaN until it is run. */
  record CheckedSample(int index, GridCell cell, double share, double limitState) {
    CheckedSample withValue(double value) {
      return new CheckedSample(index, cell, share, value);
    }

    private int signError(UnansweredAs as) {
      return Boolean.compare(as.fails(limitState), as.fails(cell.limitState()));
    }
  }

  /** How many more samples fail than the signs of the cells say. */
  double correction(UnansweredAs as) {
    return samples * draws.stream().mapToDouble(draw -> draw.share * draw.signError(as)).sum();
  }

  boolean showsWrongSigns(UnansweredAs as) {
    return draws.stream().anyMatch(draw -> draw.signError(as) != 0);
  }

  /** What one more wrong sign among the draws would add to the variance. */
  double varianceOfOneSignError() {
    double samplesPerDraw = (double) samples / draws.size();
    return samplesPerDraw * (samplesPerDraw - 1);
  }

  /** Of the correction, by successive differences, which errs on the large side. */
  double variance(UnansweredAs as) {
    double squares = 0;
    int previous = 0;
    for (CheckedSample draw : draws) {
      squares += Math.pow(draw.signError(as) - previous, 2);
      previous = draw.signError(as);
    }
    return varianceOfOneSignError() * (squares + previous * previous) / 2;
  }

  long newlyUnanswered() {
    return draws.stream()
        .filter(draw -> Double.isNaN(draw.limitState) && !Double.isNaN(draw.cell.limitState()))
        .count();
  }
}
