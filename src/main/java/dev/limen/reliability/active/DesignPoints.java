package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds the design points of a function that is free to evaluate, by Zhang and Der Kiureghian's
 * improved HL-RF from many starts. A search that stalls on the surface, as at a corner, counts.
 */
final class DesignPoints {
  /** How hard a search tries. */
  enum Effort {
    ROUGH(15, 0.03),
    EXACT(300, 1e-5);

    private final int iterations;
    private final double tolerance;

    Effort(int iterations, double tolerance) {
      this.iterations = iterations;
      this.tolerance = tolerance;
    }
  }

  private static final int MOST_POINTS = 8;
  private static final int MOST_SEARCHES = 12;
  private static final double DISTINCT = 0.7;
  private static final double DIFFERENCE = 1e-4;
  private static final double LONGEST_STEP = 3;
  private static final double[] STEPS = {1, 0.5, 0.2, 0.08, 0.02, 0.004, 0.0005};

  private final Function<double[][], double[]> function;
  private final Effort effort;
  private final double sideOfOrigin;

  DesignPoints(Function<double[][], double[]> function, int dimension, Effort effort) {
    this.function = function;
    this.effort = effort;
    sideOfOrigin = function.apply(new double[1][dimension])[0] > 0 ? 1 : -1;
  }

  /**
   * Searches from each earlier point, then from those scouts that lie across the surface and that
   * no point found so far accounts for. Returns the points nearest first.
   */
  List<DesignPoint> find(List<DesignPoint> earlier, double[][] scouts) {
    List<DesignPoint> found = new ArrayList<>();
    earlier.forEach(point -> search(point.point()).ifPresent(next -> keep(next, found)));
    int searches = earlier.size();
    for (double[] scout : across(scouts)) {
      if (searches < MOST_SEARCHES && found.stream().noneMatch(point -> hides(point, scout))) {
        searches += found.isEmpty() ? 1 : 2;
        search(scout).ifPresent(next -> keep(next, found));
      }
    }
    return found.stream()
        .sorted(Comparator.comparingDouble(point -> Math.abs(point.beta())))
        .limit(MOST_POINTS)
        .toList();
  }

  private List<double[]> across(double[][] scouts) {
    double[] values = function.apply(scouts);
    List<double[]> across = new ArrayList<>();
    for (int i = 0; i < scouts.length; i++) {
      if (values[i] > 0 != sideOfOrigin > 0) {
        across.add(scouts[i]);
      }
    }
    across.sort(Comparator.comparingDouble(Vectors::norm));
    return across;
  }

  private static boolean hides(DesignPoint point, double[] scout) {
    return Vectors.dot(point.point(), scout) > 0.8 * point.beta() * point.beta();
  }

  private static void keep(DesignPoint next, List<DesignPoint> found) {
    if (found.stream()
        .allMatch(point -> Vectors.distance(point.point(), next.point()) > DISTINCT)) {
      found.add(next);
    }
  }

  private Optional<DesignPoint> search(double[] start) {
    double[] point = start;
    for (int iteration = 0; ; iteration++) {
      double[] gradient = new double[point.length];
      double value = linearise(point, gradient);
      double slope = Vectors.norm(gradient);
      if (!(slope > 0 && Double.isFinite(slope))) {
        return Optional.empty();
      }
      double[] direction = Vectors.times(-1 / slope, gradient);
      double gap = value / slope;
      double[] step =
          Vectors.plus(Vectors.times(Vectors.dot(direction, point) + gap, direction), -1, point);
      boolean done = iteration == effort.iterations || Vectors.norm(step) < effort.tolerance;
      Optional<double[]> next = done ? Optional.empty() : advance(point, value, slope, step);
      if (next.isEmpty()) {
        double beta = sideOfOrigin * Vectors.norm(point);
        return Math.abs(gap) < 10 * Math.max(effort.tolerance, 1e-3)
                && Math.abs(beta) < 2 * LimitState.FARTHEST
            ? Optional.of(new DesignPoint(point, beta, direction))
            : Optional.empty();
      }
      point = next.get();
    }
  }

  /** Returns the value at the point and fills in the gradient. */
  private double linearise(double[] point, double[] gradient) {
    double[][] stencil = new double[point.length + 1][];
    Arrays.setAll(stencil, i -> point.clone());
    for (int i = 0; i < point.length; i++) {
      stencil[i][i] += DIFFERENCE;
    }
    double[] values = function.apply(stencil);
    Arrays.setAll(gradient, i -> (values[i] - values[point.length]) / DIFFERENCE);
    return values[point.length];
  }

  /** The part of the step that lowers the merit function most, if any does. */
  private Optional<double[]> advance(double[] point, double value, double slope, double[] step) {
    double longest = Math.min(1, LONGEST_STEP / Vectors.norm(step));
    double[][] trials =
        Arrays.stream(STEPS)
            .mapToObj(share -> Vectors.plus(point, longest * share, step))
            .toArray(double[][]::new);
    double[] values = function.apply(trials);
    double penalty = 2 * Math.max(Vectors.norm(point), Vectors.norm(trials[0])) / slope;
    double least = Vectors.dot(point, point) / 2 + penalty * Math.abs(value);
    Optional<double[]> best = Optional.empty();
    for (int i = 0; i < trials.length; i++) {
      double merit = Vectors.dot(trials[i], trials[i]) / 2 + penalty * Math.abs(values[i]);
      if (merit < least) {
        least = merit;
        best = Optional.of(trials[i]);
      }
    }
    return best;
  }
}
