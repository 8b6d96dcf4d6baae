package dev.limen.reliability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Weighted points that are distributed as the variables are, given failure or given survival. It
 * keeps the first that it is given.
 */
public final class EventSample {
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_NUMBERS = 1_000_000;

  private final boolean failed;
  private final List<double[]> points = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();

  public EventSample(boolean failed) {
    this.failed = failed;
  }

  public void add(double[] point, double weight) {
    if (weight > 0 && !isFull()) {
      points.add(point.clone());
      weights.add(weight);
    }
  }

  public boolean isFull() {
    return !points.isEmpty() && points.size() >= capacity(points.get(0).length);
  }

  /** The most points that it keeps. */
  public static int capacity(int dimension) {
    return Math.min(MOST_POINTS, (MOST_NUMBERS + dimension - 1) / dimension);
  }

  /** Whether the event is failure. */
  public boolean failed() {
    return failed;
  }

  public List<double[]> points() {
    return Collections.unmodifiableList(points);
  }

  /** They add up to 1. */
  public double[] weights() {
    double total = weights.stream().mapToDouble(weight -> weight).sum();
    return weights.stream().mapToDouble(weight -> weight / total).toArray();
  }
}
