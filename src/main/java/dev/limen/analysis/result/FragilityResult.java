package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.limen.io.Numbers;
import dev.limen.model.EvaluationStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fragility curve of each limit state.
 *
 * @param hazard the rows of its table, each a level and its annual rate
 * @param runs those from which a suite of records was learned
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record FragilityResult(
    String constant,
    Map<String, StateCurve> states,
    @Nullable List<List<Double>> hazard,
    @Nullable List<RunAtIntensity> runs) {
  /** The name of a study's only limit state, and of a system that is not in series. */
  public static final String LONE = "failure";

  public static final String SYSTEM = "system";

  public static final List<String> HEADINGS =
      List.of(
          "annual rate",
          "95% interval",
          "with other records",
          "in 50 years",
          "median",
          "dispersion");

  /**
   * One limit state.
   *
   * @param annualRateIntervalRecords also covers the choice of the records
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record StateCurve(
      @JsonUnwrapped Curve.CurveFigures figures,
      @Nullable List<Double> annualRateIntervalRecords,
      List<Curve.CurvePoint> points) {
    /** A rate of zero shows as its bound. */
    public String describeRate() {
      Double rate = figures.annualRate();
      List<Double> ends = figures.annualRateInterval();
      return rate != null && rate == 0 && ends != null
          ? "below " + Numbers.probability(ends.get(1))
          : Numbers.probability(rate);
    }

    /** Under {@link #HEADINGS}; empty where it has no such figure. */
    List<String> cells() {
      Double rate = figures.annualRate();
      List<Double> ends = figures.annualRateInterval();
      return List.of(
          rate == null ? "" : describeRate(),
          ends == null ? "" : Numbers.interval(ends),
          annualRateIntervalRecords == null ? "" : Numbers.interval(annualRateIntervalRecords),
          rate == null || rate == 0 ? "" : Numbers.probability(-Math.expm1(-50 * rate)),
          withInterval(figures.median(), figures.medianInterval()),
          withInterval(figures.dispersion(), figures.dispersionInterval()));
    }

    private static String withInterval(@Nullable Double value, @Nullable List<Double> ends) {
      return value == null || ends == null
          ? ""
          : "%s (%s to %s)"
              .formatted(
                  Numbers.rounded(value),
                  Numbers.rounded(ends.get(0)),
                  Numbers.rounded(ends.get(1)));
    }
  }

  /**
   * One run.
   *
   * @param outputs none without an answer
   */
  public record RunAtIntensity(
      double value, String record, EvaluationStatus status, Map<String, Double> outputs) {}

  /** The headings, and then a row for each limit state, without the columns that are empty. */
  public List<List<String>> table() {
    List<List<String>> cells = states.values().stream().map(StateCurve::cells).toList();
    int[] filled =
        IntStream.range(0, HEADINGS.size())
            .filter(i -> cells.stream().anyMatch(row -> !row.get(i).isEmpty()))
            .toArray();
    BiFunction<String, List<String>, List<String>> row =
        (name, all) ->
            Stream.concat(Stream.of(name), Arrays.stream(filled).mapToObj(all::get)).toList();
    List<List<String>> table = new ArrayList<>(List.of(row.apply("limit state", HEADINGS)));
    states.forEach((name, state) -> table.add(row.apply(name, state.cells())));
    return table;
  }
}
