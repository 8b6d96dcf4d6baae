package dev.limen.report;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.Curve;
import dev.limen.analysis.result.FragilityResult;
import dev.limen.analysis.result.StudyResult;
import dev.limen.model.EvaluationStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The fragility curves with their hazard, and the runs on which they rest. */
final class FragilitySection {
  private static final int FITTED_POINTS = 60;
  private static final int MOST_OUTPUTS = 4;

  private FragilitySection() {}

  private static Stream<AnalysisResult> withCurves(StudyResult result) {
    return Stream.concat(
            StudyResult.byMerit(result.analyses()).stream(), result.analyses().stream())
        .distinct()
        .filter(
            analysis -> analysis.fragility() != null && !analysis.fragility().states().isEmpty());
  }

  /** The analysis whose rates head the page. */
  static Optional<AnalysisResult> leading(StudyResult result) {
    return withCurves(result).findFirst();
  }

  static Section of(StudyResult result) {
    List<Block> blocks = new ArrayList<>();
    withCurves(result)
        .forEach(
            analysis -> {
              FragilityResult curves = Objects.requireNonNull(analysis.fragility());
              blocks.add(
                  new Block.Note(
                      "By %s. %s"
                          .formatted(
                              result.nameOf(analysis),
                              analysis.overall().converged()
                                  ? "The bands and the brackets are 95% intervals."
                                  : "These are last estimates, and not results.")));
              blocks.add(table(curves));
              blocks.add(
                  new Block.Beside(
                      Stream.concat(Stream.of(chart(curves)), hazard(curves).stream()).toList()));
              blocks.addAll(responses(curves));
            });
    return new Section("fragility", "Fragility", blocks);
  }

  private static Block table(FragilityResult curves) {
    List<List<String>> cells = curves.table();
    var table = new Block.Table();
    for (String title : cells.get(0)) {
      table.with(
          table.columns().isEmpty() ? Block.ColumnStyle.TEXT : Block.ColumnStyle.NUMBER,
          title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1));
    }
    cells.stream().skip(1).forEach(table::add);
    return table;
  }

  private static Block chart(FragilityResult curves) {
    List<Map<String, Object>> lines = new ArrayList<>();
    curves
        .states()
        .forEach(
            (name, state) -> {
              List<Curve.CurvePoint> known =
                  state.points().stream().filter(point -> point.pf() != null).toList();
              List<List<Double>> points =
                  known.stream()
                      .map(
                          point ->
                              Stream.concat(
                                      Stream.of(point.value(), point.pf()),
                                      Objects.requireNonNullElse(
                                          point.interval(), List.<Double>of())
                                          .stream())
                                  .toList())
                      .toList();
              lines.add(
                  new TreeMap<>(
                      Map.of(
                          "name",
                          name,
                          "points",
                          points,
                          "fitted",
                          fitted(state.figures(), known))));
            });
    boolean isFitted =
        curves.states().values().stream().anyMatch(state -> state.figures().median() != null);
    return Block.Chart.of(
        "fragility",
        "The probability of each limit state"
            + (isFitted ? ", and the lognormal curve (dashed)" : ""),
        Map.of("x", curves.constant(), "lines", lines));
  }

  /** Over the range of the points. */
  private static List<List<Double>> fitted(
      Curve.CurveFigures figures, List<Curve.CurvePoint> points) {
    Double median = figures.median();
    Double dispersion = figures.dispersion();
    if (median == null || dispersion == null) {
      return List.of();
    }
    Curve.CurvePoint first = points.get(0);
    Curve.CurvePoint last = points.get(points.size() - 1);
    double sign =
        Math.signum(Objects.requireNonNull(last.pf()) - Objects.requireNonNull(first.pf()));
    var normal = NormalDistribution.of(0, 1);
    return IntStream.rangeClosed(0, FITTED_POINTS)
        .mapToObj(
            i -> first.value() * Math.pow(last.value() / first.value(), (double) i / FITTED_POINTS))
        .map(
            x -> List.of(x, normal.cumulativeProbability(sign * Math.log(x / median) / dispersion)))
        .toList();
  }

  private static Optional<Block> hazard(FragilityResult curves) {
    return Optional.ofNullable(curves.hazard())
        .map(
            rows ->
                Block.Chart.of(
                    "hazard",
                    "The hazard, as it was read",
                    Map.of(
                        "x", curves.constant(), "y", "Annual rate of exceedance", "points", rows)));
  }

  private static List<Block> responses(FragilityResult curves) {
    List<FragilityResult.RunAtIntensity> runs =
        Objects.requireNonNullElse(curves.runs(), List.of());
    List<List<Object>> lost =
        runs.stream()
            .filter(run -> run.outputs().isEmpty())
            .map(run -> List.<Object>of(run.value(), 0, run.record()))
            .toList();
    boolean collapsed =
        runs.stream()
            .allMatch(
                run -> !run.outputs().isEmpty() || run.status() == EvaluationStatus.COLLAPSED);
    return runs.stream()
        .flatMap(run -> run.outputs().keySet().stream())
        .distinct()
        .limit(MOST_OUTPUTS)
        .<Block>map(
            output ->
                Block.Chart.of(
                    "responses",
                    "Each run's " + output + " against its intensity",
                    Map.of(
                        "x",
                        curves.constant(),
                        "y",
                        output,
                        "points",
                        runs.stream()
                            .filter(run -> run.outputs().containsKey(output))
                            .map(
                                run ->
                                    List.<Object>of(
                                        run.value(),
                                        Objects.requireNonNull(run.outputs().get(output)),
                                        run.record()))
                            .toList(),
                        "lost",
                        lost,
                        "lostTitle",
                        collapsed ? "Collapsed" : "No answer")))
        .toList();
  }
}
