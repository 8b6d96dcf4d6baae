package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Watches the iterates of a search for a standstill, a cycle, or wandering without progress. */
final class CycleDetector {
  private static final int LONGEST_PERIOD = 8;

  /** How closely a cycle repeats, as a share of its steps. */
  private static final double REPEAT = 2e-4;

  private final UpdateRule rule;
  private final List<double[]> newestFirst = new ArrayList<>();
  private double leastResidual = Double.POSITIVE_INFINITY;
  private int sinceProgress;

  CycleDetector(UpdateRule rule) {
    this.rule = rule;
  }

  void add(Linearization from, double[] point) throws SearchFailure {
    if (from.distanceTo(point) < 1e-10) {
      throw SearchFailure.restartable("The search stalls at a point that is not a design point.");
    }
    newestFirst.add(0, point);
    if (newestFirst.size() > 2 * LONGEST_PERIOD) {
      newestFirst.remove(2 * LONGEST_PERIOD);
    }
    for (int period = 2; 2 * period <= newestFirst.size(); period++) {
      if (repeats(period)) {
        throw rule.abandon(
            "The search is caught in a cycle of "
                + period
                + " points, with beta "
                + betas(period)
                + ".");
      }
    }
    double residual = Vectors.norm(from.hlrfStep());
    if (residual < 0.99 * leastResidual) {
      leastResidual = residual;
      sinceProgress = 0;
    } else if (++sinceProgress >= rule.patience()) {
      throw rule.abandon(
          "The search is chaotic or in a long cycle: "
              + sinceProgress
              + " iterations brought it no nearer to a design point.");
    }
  }

  private boolean repeats(int period) {
    double stride = Vectors.distance(newestFirst.get(0), newestFirst.get(1));
    return IntStream.range(0, period)
        .allMatch(
            i ->
                Vectors.distance(newestFirst.get(i), newestFirst.get(i + period))
                    < REPEAT * stride);
  }

  private String betas(int period) {
    return newestFirst.stream()
        .limit(period)
        .map(Vectors::norm)
        .sorted()
        .map(beta -> String.format(Locale.ROOT, "%.4f", beta))
        .collect(Collectors.joining(", "));
  }
}
