package dev.limen.report;

import static dev.limen.report.Block.ColumnStyle.CODE;
import static dev.limen.report.Block.ColumnStyle.NUMBER;
import static dev.limen.report.Block.ColumnStyle.TEXT;

import dev.limen.analysis.result.AnalysisResult;
import dev.limen.analysis.result.OutputChecks;
import dev.limen.analysis.result.OutputChecks.ExceedanceCurve;
import dev.limen.analysis.result.OutputChecks.PredictedRun;
import dev.limen.analysis.result.Phrases;
import dev.limen.analysis.result.StudyResult;
import dev.limen.io.Numbers;
import dev.limen.report.Block.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outputs against their forecasts, and their distributions, from the best analysis with any.
 */
final class OutputSections {
  private OutputSections() {}

  private static <T> Map<String, T> parts(
      AnalysisResult analysis, Function<OutputChecks, @Nullable T> part) {
    Map<String, T> found = new LinkedHashMap<>();
    Objects.requireNonNullElse(analysis.outputChecks(), Map.<String, OutputChecks>of())
        .forEach((name, checks) -> found.compute(name, (key, absent) -> part.apply(checks)));
    return found;
  }

  private static Optional<AnalysisResult> source(
      StudyResult result, Function<OutputChecks, @Nullable Object> part) {
    return Stream.concat(
            StudyResult.byMerit(result.analyses()).stream(), result.analyses().stream())
        .filter(analysis -> !parts(analysis, part).isEmpty())
        .findFirst();
  }

  private static String label(AnalysisResult analysis, String output) {
    String unit = parts(analysis, OutputChecks::unit).get(output);
    return unit == null ? output : output + " (" + unit + ")";
  }

  static Section forecasts(StudyResult result) {
    return new Section(
        "forecasts",
        "Runs against their predictions",
        source(result, OutputChecks::forecasts).map(it -> forecasts(result, it)).orElse(List.of()));
  }

  private static List<Block> forecasts(StudyResult result, AnalysisResult analysis) {
    List<Block> charts = new ArrayList<>();
    Table summary =
        new Table()
            .with(TEXT, "Output")
            .with(NUMBER, "Runs predicted", "Inside the interval", "Median error", "Largest error");
    Table all =
        new Table()
            .with(TEXT, "Output")
            .with(CODE, "Run")
            .with(NUMBER, "Predicted", "95% interval", "Solver");
    parts(analysis, OutputChecks::forecasts)
        .forEach(
            (name, runs) -> {
              String label = label(analysis, name);
              List<Double> errors =
                  runs.stream()
                      .map(run -> Math.abs(run.actual() - run.predicted()))
                      .sorted()
                      .toList();
              summary.add(
                  label,
                  Phrases.whole(runs.size()),
                  Phrases.whole(runs.stream().filter(OutputSections::isInside).count()),
                  Numbers.rounded(errors.get(errors.size() / 2)),
                  Numbers.rounded(errors.get(errors.size() - 1)));
              runs.forEach(
                  run ->
                      all.add(
                          label,
                          run.run(),
                          Numbers.quantity(run.predicted()),
                          range(run.interval()),
                          Numbers.quantity(run.actual())));
              var points =
                  runs.stream()
                      .map(
                          run ->
                              List.of(
                                  run.actual(),
                                  run.predicted(),
                                  run.interval().get(0),
                                  run.interval().get(1),
                                  isInside(run)))
                      .toList();
              charts.add(Block.Chart.of("forecasts", label, Map.of("points", points)));
            });
    return List.of(
        new Block.Note(
            "What the surrogate of "
                + result.nameOf(analysis)
                + " predicted for each run before it knew the result, with its 95% interval. A good prediction lies on the diagonal."
                + " The first runs had no prediction. Many runs are placed where the surrogate knows least, and each one then corrects it."),
        new Block.Beside(charts),
        summary,
        new Block.Fold("These runs as a table", Block.OnPaper.OMITTED, all));
  }

  /** Solvers print six or seven digits, and an interval may be narrower than that. */
  private static boolean isInside(PredictedRun run) {
    double rounding = 1e-5 * Math.abs(run.actual());
    return run.interval().get(0) - rounding <= run.actual()
        && run.actual() <= run.interval().get(1) + rounding;
  }

  static Section distributions(StudyResult result) {
    return new Section(
        "distributions",
        "Distributions of the outputs",
        source(result, OutputChecks::exceedance)
            .map(it -> distributions(result, it))
            .orElse(List.of()));
  }

  private static List<Block> distributions(StudyResult result, AnalysisResult analysis) {
    Map<String, ExceedanceCurve> curves = parts(analysis, OutputChecks::exceedance);
    List<Block> charts = new ArrayList<>();
    Table table =
        new Table().with(TEXT, "Output").with(NUMBER, "5% value", "50% value", "95% value");
    curves.forEach(
        (name, curve) -> {
          List<String> cells = new ArrayList<>(List.of(label(analysis, name)));
          for (double exceeded : List.of(0.95, 0.5, 0.05)) {
            cells.add(
                curve.points().stream()
                    .filter(point -> point.probability() == exceeded)
                    .map(
                        point ->
                            Numbers.rounded(point.value()) + " (" + range(point.interval()) + ")")
                    .findFirst()
                    .orElse("not known"));
          }
          table.add(cells);
          var points = withGaps(curve);
          charts.add(
              Block.Chart.of(
                  "exceedance", cells.get(0), Map.of("x", cells.get(0), "points", points)));
        });
    Integer samples = curves.values().iterator().next().samples();
    String source =
        samples == null
            ? "They come from the surrogate of %s, and not from solver runs. The intervals allow for its own estimate of its error, and for sampling it. Outputs and values that it does not know well are left out."
            : "They are counted from the "
                + Phrases.whole(samples)
                + " solver runs of %s. The 95%% intervals show the error of that sample.";
    return List.of(
        new Block.Note(
            "The probability that each output exceeds a value. The output stays below its 95% value in 95% of cases. "
                + source.formatted(result.nameOf(analysis))),
        new Block.Beside(charts),
        table);
  }

  private static String range(List<Double> ends) {
    return Numbers.rounded(ends.get(0)) + " to " + Numbers.rounded(ends.get(1));
  }

  /** A line across a point that was left out would give a wrong probability. A dash breaks it. */
  private static List<List<?>> withGaps(ExceedanceCurve curve) {
    Map<Long, List<?>> known = new HashMap<>();
    curve
        .points()
        .forEach(
            it ->
                known.put(
                    Math.round(100 * (1 - it.probability())),
                    List.of(
                        it.probability(), it.value(), it.interval().get(0), it.interval().get(1))));
    return ExceedanceCurve.PERCENTS.stream()
        .<List<?>>map(percent -> known.getOrDefault((long) percent, Collections.nCopies(4, "-")))
        .toList();
  }
}
