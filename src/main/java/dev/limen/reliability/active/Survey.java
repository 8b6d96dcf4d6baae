package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.active.DesignPoints.Effort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What sampling has shown of one surrogate.
 *
 * @param density fit for sampling the surrogate further
 * @param designPoints rough ones, nearest first
 */
record Survey(
    SurrogateLimitState surrogate,
    Assessment assessment,
    Band band,
    Mixture density,
    List<DesignPoint> designPoints) {
  private static final int BLOCK = 10_000;
  private static final double MOST_SAMPLES = 5e7;

  /** Sampling gives up on a density whose squared relative error for one sample is above this. */
  private static final double WORST_VARIANCE = 100;

  /** Samples afresh down to a relative sampling error, and finds the design points exactly. */
  Survey sharpened(double samplingError, RandomStream random) {
    double most =
        Math.min(MOST_SAMPLES, WORST_VARIANCE * Math.pow(Assessment.Z95 / samplingError, 2));
    Mean mean = Mean.NONE;
    do {
      Sample sample = density.draw(BLOCK, random);
      mean = mean.plus(inside(sample, surrogate.values(sample.points())));
    } while (mean.value() > 0 && mean.relativeError() > samplingError && mean.count() < most);
    return new Survey(surrogate, assessment.resampled(mean), band, density, exactDesignPoints());
  }

  /** Those items at whose place the surrogate does not expect the event. */
  <T> List<T> outsideEvent(List<T> items, Function<T, double[]> place) {
    double[] values = surrogate.values(items.stream().map(place).toArray(double[][]::new));
    return IntStream.range(0, values.length)
        .filter(i -> !assessment.event().holdsAt(values[i]))
        .mapToObj(items::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** The most telling points; where the surrogate has no doubt, points that would test it. */
  List<double[]> nextPoints(int count, RandomStream random) {
    List<double[]> points = new ArrayList<>(band.mostTelling(count));
    if (points.size() < count) {
      points.addAll(nearSurface(count - points.size(), random));
    }
    return points;
  }

  /** Likely points of the event that lie close to its edge; or, without any, those nearest it. */
  private List<double[]> nearSurface(int count, RandomStream random) {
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
