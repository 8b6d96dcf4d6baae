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

  private final FormSettings settings;
  private final List<double[]> newestFirst = new ArrayList<>();
  private double leastResidual = Double.POSITIVE_INFINITY;
  private int sinceProgress;

  CycleDetector(FormSettings settings) {
    this.settings = settings;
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
        throw abandon(
            "The search is caught in a cycle of %s points, with beta %s."
                .formatted(period, betas(period)));
      }
    }
    double residual = Vectors.norm(from.hlrfStep());
    if (residual < 0.99 * leastResidual) {
      leastResidual = residual;
      sinceProgress = 0;
    } else if (++sinceProgress >= patience()) {
      throw abandon(
          ("The search is chaotic or in a long cycle: %s iterations brought it no nearer"
                  + " to a design point.")
              .formatted(sinceProgress));
    }
  }

  /** How many iterations may pass without progress before the search counts as wandering. */
  private int patience() {
    return switch (settings.algorithm()) {
      case SQP -> 20;
      case HLRF -> 45;
      case STM -> (int) Math.ceil(30 / settings.get(Parameter.LAMBDA));
      default -> Integer.MAX_VALUE;
    };
  }

  /** The default search may start again. A published algorithm reports this as its result. */
  private SearchFailure abandon(String reason) {
    return settings.algorithm() == Algorithm.SQP
        ? SearchFailure.restartable(reason)
        : SearchFailure.of("%s Use algorithm: sqp, or a sampling method.", reason);
  }

  private boolean repeats(int period) {
    double stride = Vectors.distance(newestFirst.get(0), newestFirst.get(1));
    return IntStream.range(0, period)
        .mapToDouble(i -> Vectors.distance(newestFirst.get(i), newestFirst.get(i + period)))
        .allMatch(miss -> miss < REPEAT * stride);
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
