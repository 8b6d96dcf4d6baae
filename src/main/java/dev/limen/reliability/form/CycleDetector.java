package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;

/** Watches the iterates of a search for a standstill, a cycle, or wandering without progress. */
final class CycleDetector {
  private static final int LONGEST_PERIOD = 8;

  /** How closely a cycle repeats, as a share of its steps. */
  private static final double REPEAT = 2e-4;

  private final UpdateRule rule;
  private final List<RealVector> newestFirst = new ArrayList<>();
  private double leastResidual = Double.POSITIVE_INFINITY;
  private int sinceProgress;

  CycleDetector(UpdateRule rule) {
    this.rule = rule;
  }

  void add(Linearization from, RealVector point) throws SearchFailure {
    if (from.point().getDistance(point) < 1e-10) {
      throw SearchFailure.lost("The search stalls at a point that is not a design point.");
    }
    newestFirst.add(0, point);
    if (newestFirst.size() > 2 * LONGEST_PERIOD) {
      newestFirst.remove(2 * LONGEST_PERIOD);
    }
    for (int period = 2; 2 * period <= newestFirst.size(); period++) {
      if (repeats(period)) {
        throw rule.giveUp(
            "The search is caught in a cycle of "
                + period
                + " points, with beta "
                + betas(period)
                + ".");
      }
    }
    double residual = from.hlrfStep().getNorm();
    if (residual < 0.99 * leastResidual) {
      leastResidual = residual;
      sinceProgress = 0;
    } else if (++sinceProgress >= rule.patience()) {
      throw rule.giveUp(
          "The search is chaotic or in a long cycle: "
              + sinceProgress
              + " iterations brought it no nearer to a design point.");
    }
  }

  private boolean repeats(int period) {
    double stride = newestFirst.get(0).getDistance(newestFirst.get(1));
    return IntStream.range(0, period)
        .allMatch(
            i -> newestFirst.get(i).getDistance(newestFirst.get(i + period)) < REPEAT * stride);
  }

  private String betas(int period) {
    return newestFirst.stream()
        .limit(period)
        .map(RealVector::getNorm)
        .sorted()
        .map(beta -> String.format(Locale.ROOT, "%.4f", beta))
        .collect(Collectors.joining(", "));
  }
}
