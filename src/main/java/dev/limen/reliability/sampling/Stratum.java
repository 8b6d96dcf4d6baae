package dev.limen.reliability.sampling;

import java.util.List;

/**
 * Some cells, and the samples in them that are run as a check.
 *
 * @param samples how many the cells hold
 */
record Stratum(long samples, List<CheckedSample> draws) {
  /** A sample, in a cell of its own, that stands for a share of the stratum. */
  record CheckedSample(GridCell alone, GridCell cell, double share) {
    boolean isNewlyUnanswered() {
      return Double.isNaN(alone.limitState()) && !Double.isNaN(cell.limitState());
    }

    private int signError(UnansweredAs as) {
      return Boolean.compare(as.fails(alone.limitState()), as.fails(cell.limitState()));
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
}
