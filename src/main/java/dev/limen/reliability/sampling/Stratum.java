package dev.limen.reliability.sampling;

import java.util.List;

/**
 * Some cells, and the samples in them that were run as a check.
 *
 * @param samples how many the cells hold
 */
record Stratum(long samples, List<Draw> draws) {
  /** A sample that stands for a share of the stratum. */
  static final class Draw {
    private final int sample;
    private final GridCell cell;
    private final double share;
    private double limitState = Double.NaN;

    Draw(int sample, GridCell cell, double share) {
      this.sample = sample;
      this.cell = cell;
      this.share = share;
    }

    int sample() {
      return sample;
    }

    void answer(double value) {
      limitState = value;
    }

    private int surprise(UnansweredAs unansweredAs) {
      return Boolean.compare(unansweredAs.fails(limitState), unansweredAs.fails(cell.limitState()));
    }
  }

  /** How many more samples fail than the signs of the cells say. */
  double correction(UnansweredAs unansweredAs) {
    return samples
        * draws.stream().mapToDouble(draw -> draw.share * draw.surprise(unansweredAs)).sum();
  }

  boolean showsWrongSigns(UnansweredAs unansweredAs) {
    return draws.stream().anyMatch(draw -> draw.surprise(unansweredAs) != 0);
  }

  /** What one more wrong sign among the draws would add to the variance. */
  double varianceOfOneSurprise() {
    double standsFor = (double) samples / draws.size();
    return standsFor * (standsFor - 1);
  }

  /** Of the correction, by successive differences, which errs on the large side. */
  double variance(UnansweredAs unansweredAs) {
    double squares = 0;
    int previous = 0;
    for (Draw draw : draws) {
      squares += Math.pow(draw.surprise(unansweredAs) - previous, 2);
      previous = draw.surprise(unansweredAs);
    }
    return varianceOfOneSurprise() * (squares + previous * previous) / 2;
  }

  long newlyUnanswered() {
    return draws.stream()
        .filter(draw -> Double.isNaN(draw.limitState) && !Double.isNaN(draw.cell.limitState()))
        .count();
  }
}
