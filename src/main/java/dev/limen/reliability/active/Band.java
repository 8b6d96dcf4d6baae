package dev.limen.reliability.active;

import dev.limen.numerics.Cholesky;
import dev.limen.numerics.RandomStream;
import dev.limen.probability.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The zone in which the surrogate is unsure of the side, as a few weighted points whose errors are
 * correlated. It tells how far the probability may be off, and which runs would teach most.
 */
final class Band {
  private static final int POINTS = 200;
  private static final int PATHS = 400;
  private static final int PATHS_IN_TAIL = PATHS / 40;

  /** How far the true probability of the event may lie below and above the surrogate's. */
  record Doubt(double below, double above) {}

  private final SurrogateLimitState surrogate;
  private final double[][] points;
  private final Margin[] margins;
  private final double[] weights;
  private final double[][] correlations;

  Band(SurrogateLimitState surrogate, Sample sample, Margin[] all, RandomStream random) {
    this.surrogate = surrogate;
    double[] interest = new double[all.length];
    Arrays.setAll(interest, i -> sample.weights()[i] * relevance(Math.abs(all[i].deviations())));
    double stride = Arrays.stream(interest).sum() / POINTS;
    int[] counts = random.counts(interest, POINTS);
    int[] kept = IntStream.range(0, all.length).filter(i -> counts[i] > 0).toArray();
    points = Arrays.stream(kept).mapToObj(i -> sample.points()[i]).toArray(double[][]::new);
    margins = Arrays.stream(kept).mapToObj(i -> all[i]).toArray(Margin[]::new);
    weights =
        Arrays.stream(kept)
            .mapToDouble(i -> sample.weights()[i] * Math.max(1, stride / interest[i]))
            .toArray();
    correlations = surrogate.correlations(points, margins);
  }

  /** 1 for a point that may well be inside the event, falling with the chance that it is. */
  static double relevance(double clearance) {
    if (clearance < 1) {
      return 1;
    }
    return clearance < Margin.CERTAIN ? Math.min(1, 10 * StandardNormal.survival(clearance)) : 0;
  }

  /**
   * The central 95% of what simulated limit states make of the probability. An unlikely region that
   * would be large falls outside that range, so the expected error is covered as well.
   */
  Doubt error(Event event, RandomStream random) {
    double[][] paths = new double[points.length][];
    Arrays.setAll(paths, i -> random.normals(PATHS));
    new Cholesky(copy(correlations, 1e-3)).correlate(paths);
    double[] changes = new double[PATHS];
    double expected = 0;
    for (int i = 0; i < points.length; i++) {
      double deviations = margins[i].deviations();
      double change = Math.copySign(weights[i], event.clearance(margins[i]));
      expected += change * StandardNormal.survival(Math.abs(deviations));
      for (int path = 0; path < PATHS; path++) {
        boolean fails = deviations + paths[i][path] <= 0;
        changes[path] += fails == margins[i].fails() ? 0 : change;
      }
    }
    Arrays.sort(changes);
    return new Doubt(
        Math.max(0, Math.max(-changes[PATHS_IN_TAIL], -2 * expected)),
        Math.max(0, Math.max(changes[PATHS - 1 - PATHS_IN_TAIL], 2 * expected)));
  }

  /** Up to so many points, each the most telling given that those before it will be run. */
  List<double[]> mostTelling(int count) {
    double[] doubts = new double[points.length];
    Arrays.setAll(doubts, i -> weights[i] * StandardNormal.density(margins[i].deviations()));
    double[] preferences = Arrays.stream(margins).mapToDouble(this::preference).toArray();
    return new Selection(copy(correlations, 0), doubts, preferences)
        .best(count).stream().map(i -> points[i]).toList();
  }

  /** Runs near the surface are worth more; far more where a run shows only its side. */
  private double preference(Margin margin) {
    double decay = surrogate.isAtEdgeOfRegion(margin) ? 0.5 : 0.1;
    return Math.exp(-decay * margin.deviations() * margin.deviations());
  }

  private static double[][] copy(double[][] correlations, double jitter) {
    double[][] copy = new double[correlations.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = correlations[i].clone();
      copy[i][i] = 1 + jitter;
    }
    return copy;
  }
}
