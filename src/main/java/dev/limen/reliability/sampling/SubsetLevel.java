package dev.limen.reliability.sampling;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.EventSample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The samples of one level of subset simulation.
 *
 * @param probability of the region that they fill
 * @param chains how many chains they come from
 * @param number counts from 1
 */
record SubsetLevel(List<ChainState> states, double probability, int chains, int number) {
  private static final double KEPT_SHARE = 0.1;

  /**
   * A sample.
   *
   * @param family the number of the sample in the first level from which it descends
   */
  record ChainState(double[] point, double limitState, int family) {
    /** A point without an answer may have failed, so every level keeps it. */
    double height() {
      return Double.isNaN(limitState) ? Double.NEGATIVE_INFINITY : limitState;
    }
  }

  /** Empty when enough samples fail, or when all lie on one plateau and show no way down. */
  OptionalDouble nextThreshold() {
    double[] heights = states.stream().mapToDouble(ChainState::height).sorted().toArray();
    int last = (int) (KEPT_SHARE * heights.length) - 1;
    double plateau = heights[heights.length / 2];
    int belowPlateau = last;
    while (belowPlateau >= 0 && heights[belowPlateau] == plateau) {
      belowPlateau--;
    }
    double threshold = belowPlateau >= 0 ? heights[belowPlateau] : plateau;
    return threshold > 0 && threshold < heights[heights.length - 1]
        ? OptionalDouble.of(threshold)
        : OptionalDouble.empty();
  }

  double lowest() {
    return states.stream().mapToDouble(ChainState::height).min().orElseThrow();
  }

  /** The failed sample that lies nearest to the origin. */
  Optional<double[]> nearestFailure() {
    return states.stream()
        .filter(state -> state.limitState() <= 0)
        .map(ChainState::point)
        .min(Comparator.comparingDouble(Vectors::norm));
  }

  Estimate estimate() {
    EventSample failed = new EventSample(true);
    // By family, so that batches of the sample are nearly independent.
    states.stream()
        .filter(state -> state.limitState() <= 0)
        .sorted(Comparator.comparingInt(ChainState::family))
        .forEach(state -> failed.add(state.point(), 1));
    return bounds()
        .estimate()
        .withSample(failed)
        .withDetail("samples", states.size())
        .withDetail("levels", number);
  }

  ProbabilityBounds bounds() {
    return ProbabilityBounds.ofSamples(
        this::failureProbability,
        states.stream().filter(state -> Double.isNaN(state.limitState())).count());
  }

  /**
   * Families are nearly independent, so the spread of the failures among them measures the
   * variance, with the correlation along the chains and between the levels in it (Chan and Lai).
   * The interval is the binomial one for as many independent failures as give that variance.
   */
  private Proportion failureProbability(UnansweredAs as) {
    long failures = states.stream().filter(state -> as.fails(state.limitState())).count();
    if (failures == 0) {
      return Proportion.ofCounts(0, chains / probability);
    }
    double pf = probability * failures / states.size();
    double families = families(as);
    return Proportion.ofCounts(families, families / pf);
  }

  /** The number of equal families that would be as diverse as the failures are. */
  double families(UnansweredAs as) {
    double[] sizes = new double[states.size()];
    for (ChainState state : states) {
      sizes[state.family()] += as.fails(state.limitState()) ? 1 : 0;
    }
    double total = Arrays.stream(sizes).sum();
    return total * total / Arrays.stream(sizes).map(size -> size * size).sum();
  }
}
