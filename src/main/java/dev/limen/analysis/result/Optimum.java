package dev.limen.analysis.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The design that {@code optimize} found; unless the analysis converged, the best that it saw.
 *
 * @param constraints the value of each formula
 * @param steps the designs that were assessed, in order
 */
public record Optimum(
    Map<String, Double> values,
    double objective,
    String minimize,
    Map<String, List<Double>> bounds,
    Map<String, Double> constraints,
    List<DesignStep> steps) {
  /**
   * One design on the way.
   *
   * @param beta the index that belongs to its Pf; null if that is 0 or 1
   * @param rough whether it was only looked at to steer by
   */
  public record DesignStep(
      Map<String, Double> values, double objective, @Nullable Double beta, boolean rough) {}
}
