package dev.limen.reliability.surrogate;

import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.surrogate.DesignPoints.Effort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What sampling has shown of one surrogate.
 *
 * @param density fit for sampling the surrogate further
 * @param designPoints rough ones, nearest first
 */
record Survey(
    Surrogate surrogate,
    Assessment assessment,
    Band band,
    Mixture density,
    List<DesignPoint> designPoints) {
  private static final int BLOCK = 10_000;

  /** Sampling stops at this many times the samples that a weight variance of one would need. */
  private static final double PATIENCE = 25;

  /** Samples afresh down to a relative sampling error, and finds the design points exactly. */
  Survey sharpened(double samplingError, Randomness random) {
    double mostBlocks = PATIENCE * Math.pow(Assessment.Z95 / samplingError, 2) / BLOCK / 5;
    double sum = 0;
    double variance = 0;
    int blocks = 0;
    do {
      Sample sample = density.draw(BLOCK, random);
      Sample inside = inside(sample, surrogate.values(sample.points()));
      sum += inside.probability();
      variance += inside.variance();
      blocks++;
    } while (Assessment.Z95 * Math.sqrt(variance) > samplingError * sum && blocks < mostBlocks);
    Assessment sharper = assessment.resampled(sum / blocks, variance / blocks / blocks);
    return new Survey(surrogate, sharper, band, density, exactDesignPoints());
  }

  boolean expectsEvent(double[] point) {
    return assessment.event().holdsAt(surrogate.values(new double[][] {point})[0]);
  }

  /** The most telling points; where the surrogate has no doubt, points that would test it. */
  List<double[]> nextPoints(int count, Randomness random) {
    List<double[]> points = new ArrayList<>(band.mostTelling(count));
    if (points.size() < count) {
      points.addAll(nearSurface(count - points.size(), random));
    }
    return points;
  }

  /** Likely points of the event that lie close to its edge; or, without any, those nearest it. */
  private List<double[]> nearSurface(int count, Randomness random) {
    Sample sample = density.draw(1000 + 30 * count, random);
    double[] values = surrogate.values(sample.points());
    int[] drawn = random.counts(inside(sample, values).weights(), 30 * count);
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(i -> drawn[i] == 0)
                .thenComparingDouble(i -> Math.abs(values[i])))
        .limit(count)
        .map(i -> sample.points()[i])
        .toList();
  }

  private Sample inside(Sample sample, double[] values) {
    return sample.weighted(i -> assessment.event().holdsAt(values[i]) ? 1 : 0);
  }

  private List<DesignPoint> exactDesignPoints() {
    if (designPoints.isEmpty()) {
      return designPoints;
    }
    List<DesignPoint> exact =
        new DesignPoints(surrogate::values, designPoints.get(0).point().length, Effort.EXACT)
            .find(designPoints, new double[0][]);
    return exact.isEmpty() ? designPoints : exact;
  }
}
