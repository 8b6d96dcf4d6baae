package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An estimate in the analyst's terms.
 *
 * @param beta null also when pf is 0 or 1
 * @param interval the two ends of the 95% interval of pf
 * @param designPoint that of the region with most of Pf, in physical values
 * @param importance weighted over the regions
 * @param designPoints all that were found, nearest first
 * @param hotSpots by output, largest share first; null if none is known
 * @param valueShares by discrete variable
 * @param fields each random field at the design point
 * @param predictivePf an estimate of Pf with the uncertainty of fitted parameters that it leaves
 *     out
 * @param details the method's own figures
 */
public record Figures(
    @Nullable Double beta,
    @Nullable Double pf,
    @Nullable List<Double> interval,
    @Nullable Map<String, Double> designPoint,
    @Nullable Map<String, Double> importance,
    List<PhysicalDesignPoint> designPoints,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, List<PlaceShare>> hotSpots,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, List<ValueShare>> valueShares,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, FieldShape> fields,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Sensitivity> sensitivities,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> partialFactors,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double predictivePf,
    Map<String, Double> details) {

  public static final Figures NONE =
      new Figures(
          null, null, null, null, null, List.of(), null, null, null, null, null, null, Map.of());

  /**
   * One design point.
   *
   * @param share its region's part of Pf; null in older files
   * @param limitState the named ones that fail there
   */
  public record PhysicalDesignPoint(
      double beta,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double share,
      Map<String, Double> designPoint,
      Map<String, Double> importance,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String limitState) {}

  /** One value of a discrete variable, with its share of Pf. */
  public record ValueShare(String value, double probability, double share) {}

  /**
   * One realisation of a random field.
   *
   * @param coefficients the standard normal values of its terms
   * @param points each with its coordinates, and last the field's value
   */
  public record FieldShape(List<Double> coefficients, List<List<Double>> points) {}

  /** The derivatives of beta by a variable's moments; from a sample, with their standard errors. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Sensitivity(
      double mean, double std, @Nullable Double meanError, @Nullable Double stdError) {}

  /** A hot spot, such as "element 12", with its share of Pf. */
  public record PlaceShare(String place, double share) {}

  /** The position in {@link #designPoints} of the one that is shown. */
  public int shownDesignPoint() {
    return Math.max(
        0,
        designPoints.stream().map(PhysicalDesignPoint::designPoint).toList().indexOf(designPoint));
  }

  /** The interval's width over its upper end; infinite without an interval. */
  double intervalWidth() {
    if (interval == null) {
      return Double.POSITIVE_INFINITY;
    }
    return interval.get(1) > 0 ? 1 - interval.get(0) / interval.get(1) : 1;
  }
}
