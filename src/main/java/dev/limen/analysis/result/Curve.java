package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.limen.reliability.MethodStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reliability against a constant.
 *
 * @param value for {@code solve}, the value that meets the target, once found
 * @param points a sweep's in the order of the study file; those that {@code solve} tried, ascending
 */
public record Curve(
    String constant,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double value,
    List<CurvePoint> points,
    @JsonUnwrapped CurveFigures fragility) {
  public Curve(String constant, @Nullable Double value, List<CurvePoint> points) {
    this(constant, value, points, CurveFigures.NONE);
  }

  /** The result at one value of the constant; beta, pf and interval are null unless converged. */
  public record CurvePoint(
      double value,
      MethodStatus status,
      @Nullable Double beta,
      @Nullable Double pf,
      @Nullable List<Double> interval,
      long evaluations,
      long solverRuns,
      @Nullable String message,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable LastEstimate lastEstimate) {}

  /** What was known when the analysis of a value ended without a result. */
  public record LastEstimate(double pf, @Nullable List<Double> interval) {}

  /**
   * The lognormal curve and the annual rate of failure, each with its 95% interval; null unless
   * asked for and found.
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record CurveFigures(
      @Nullable Double median,
      @Nullable List<Double> medianInterval,
      @Nullable Double dispersion,
      @Nullable List<Double> dispersionInterval,
      @Nullable Double annualRate,
      @Nullable List<Double> annualRateInterval) {
    public static final CurveFigures NONE = new CurveFigures(null, null, null, null, null, null);

    public CurveFigures withRate(double rate, @Nullable List<Double> interval) {
      return new CurveFigures(
          median, medianInterval, dispersion, dispersionInterval, rate, interval);
    }
  }
}
