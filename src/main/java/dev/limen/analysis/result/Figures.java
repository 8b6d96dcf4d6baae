package dev.limen.analysis.result;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An estimate in the analyst's terms.
 *
 * @param beta null also when pf is 0 or 1
 * @param interval the two ends of the 95% interval of pf
 * @param designPoint the nearest one, in physical values
 * @param designPoints all that were found, nearest first
 * @param details the method's own figures
 */
public record Figures(
    @Nullable Double beta,
    @Nullable Double pf,
    @Nullable List<Double> interval,
    @Nullable Map<String, Double> designPoint,
    @Nullable Map<String, Double> importance,
    List<PhysicalDesignPoint> designPoints,
    Map<String, Double> details) {

  public static final Figures NONE = new Figures(null, null, null, null, null, List.of(), Map.of());

  /** One design point. */
  public record PhysicalDesignPoint(
      double beta, Map<String, Double> designPoint, Map<String, Double> importance) {}

  /** The interval's width over its upper end; infinite without an interval. */
  double intervalWidth() {
    if (interval == null) {
      return Double.POSITIVE_INFINITY;
    }
    return interval.get(1) > 0 ? 1 - interval.get(0) / interval.get(1) : 1;
  }
}
