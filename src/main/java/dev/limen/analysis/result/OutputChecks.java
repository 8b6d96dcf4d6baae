package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What lets a checker judge one output. Each part is null where there is none.
 *
 * @param forecasts in the order of the runs
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record OutputChecks(
    @Nullable String unit,
    @Nullable List<PredictedRun> forecasts,
    @Nullable ExceedanceCurve exceedance) {
  /** A run's value, and what was predicted before it was known, with the 95% interval of that. */
  public record PredictedRun(String run, double predicted, List<Double> interval, double actual) {}

  /**
   * The distribution of an output.
   *
   * @param samples how many solver runs it was counted from; null if it comes from the surrogate
   * @param points by rising value; those that are too uncertain are left out
   */
  public record ExceedanceCurve(@Nullable Integer samples, List<ExceededValue> points) {
    /** The quantiles that a whole curve has. */
    public static final List<Integer> PERCENTS =
        List.of(1, 2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 98, 99);
  }

  /** A value that is exceeded with a probability, and the 95% interval of that value. */
  public record ExceededValue(double probability, double value, List<Double> interval) {}
}
