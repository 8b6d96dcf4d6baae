package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Picks, from any number of earlier runs, as many as a surrogate can use: half spread along today's
 * limit surface, half spread everywhere, and none that all but repeats another.
 */
final class StoredRuns {
  private static final double REPEAT = 0.01;
  private static final double APART = 0.5;

  private StoredRuns() {}

  static List<Response> select(Problem problem) {
    List<Response> stored = problem.storedRuns();
    int most = Math.min(120 + 4 * problem.inputCount(), 400);
    List<Response> critical =
        stored.stream()
            .filter(Response::answered)
            .sorted(Comparator.comparingDouble(run -> Math.abs(run.value())))
            .limit(Math.max(most / 2, stored.size() / 20))
            .toList();
    List<Response> chosen = new ArrayList<>();
    spread(critical, most / 2, chosen);
    spread(stored, most, chosen);
    return chosen;
  }

  /** The distance to the nearest run; infinite if there is none. */
  static double gap(double[] point, List<Response> runs) {
    return runs.stream()
        .mapToDouble(run -> Vectors.distance(point, run.point()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The number of runs, with each huddle of them, such as a gradient's, counted once. */
  static int countApart(List<Response> runs) {
    List<Response> apart = new ArrayList<>();
    for (Response run : runs) {
      if (gap(run.point(), apart) > APART) {
        apart.add(run);
      }
    }
    return apart.size();
  }

  /** Keeps adding the run farthest from all chosen so far. */
  private static void spread(List<Response> pool, int total, List<Response> chosen) {
    double[] gaps = pool.stream().mapToDouble(run -> gap(run.point(), chosen)).toArray();
    while (chosen.size() < total && gaps.length > 0) {
      int farthest = 0;
      for (int i = 1; i < gaps.length; i++) {
        farthest = gaps[i] > gaps[farthest] ? i : farthest;
      }
      if (gaps[farthest] < REPEAT) {
        return;
      }
      Response next = pool.get(farthest);
      chosen.add(next);
      Arrays.setAll(
          gaps, i -> Math.min(gaps[i], Vectors.distance(next.point(), pool.get(i).point())));
    }
  }
}
