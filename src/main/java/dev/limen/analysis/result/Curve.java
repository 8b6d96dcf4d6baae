package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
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
    List<CurvePoint> points) {

  /** The result at one value of the constant; beta, pf and interval are null unless converged. */
  public record CurvePoint(
      double value,
      MethodStatus status,
      @Nullable Double beta,
      @Nullable Double pf,
      @Nullable List<Double> interval,
      long evaluations,
      long solverRuns,
      @Nullable String message) {}
}
