package dev.limen.analysis.run;

import static dev.limen.reliability.active.estimate.EventProbability.Z95;

import dev.limen.analysis.binding.BoundModel;
import dev.limen.analysis.result.OutputChecks.ExceedanceCurve;
import dev.limen.analysis.result.OutputChecks.ExceededValue;
import dev.limen.analysis.result.RunTable;
import dev.limen.analysis.system.Assessor;
import dev.limen.execution.CachedModel;
import dev.limen.model.Evaluation;
import dev.limen.probability.JointDistribution;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Predictor;
import dev.limen.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The exceedance curves of a solver's outputs, as far as an analysis knows them. No run is made.
 */
final class OutputDistributions {
  private static final int POINTS = 4095;
  private static final int MOST_VARIABLES = 1000;

  /** A level needs so many samples beyond it. */
  private static final int FEWEST_BEYOND = 5;

  /** What a surrogate may be off, as a share of the range from the 5% to the 95% value. */
  private static final double LARGEST_ERROR = 0.05;

  private OutputDistributions() {}

  /** Runs that are not exactly the samples, as where equal decks were run once, give no curve. */
  static Map<String, ExceedanceCurve> ofSample(
      Study study, List<RunTable.RunRow> rows, int samples) {
    Map<String, ExceedanceCurve> curves = new HashMap<>();
    for (String name : study.outputNames()) {
      double[] values =
          rows.stream()
              .map(RunTable.RunRow::evaluation)
              .filter(Evaluation::isAnswered)
              .mapToDouble(run -> run.value(name))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      if (values.length == samples) {
        curve(List.of(values, values, values), Double.POSITIVE_INFINITY, samples)
            .ifPresent(it -> curves.put(name, it));
      }
    }
    return curves;
  }

  /**
   * A surrogate is trained for failure, and follows only the places that can fail. So it must
   * reproduce every run, and each value must hold when all its errors act to one side.
   */
  static Map<String, ExceedanceCurve> ofSurrogate(
      Assessor assessment, Study at, Predictor predictor) {
    JointDistribution variables = at.variables();
    IdentityHashMap<double[], Evaluation> runs = new IdentityHashMap<>();
    for (CachedModel solver : assessment.model().solvers()) {
      BoundModel model =
          assessment.model().overSolver(solver, at, List.of(), assessment.evaluations());
      model
          .binding()
          .runs()
          .forEach((inputs, run) -> runs.put(variables.toStandard(model.physical(inputs)), run));
    }
    if (variables.dimension() > MOST_VARIABLES
        || !runs.values().stream().allMatch(Evaluation::isAnswered)) {
      return Map.of();
    }
    List<String> names = assessment.whole(at, Map.of()).composition().outputs();
    double[] misses = new double[names.size()];
    runs.forEach(
        (point, run) -> {
          double[] guess = predictor.outputs(point);
          Arrays.setAll(
              misses,
              k ->
                  run.outputs().containsKey(names.get(k))
                      ? Math.max(misses[k], Math.abs(guess[k] - run.value(names.get(k))))
                      : misses[k]);
        });
    var sobol = new SobolSequenceGenerator(variables.dimension());
    // The first point is a corner of the cube.
    double[][] sample =
        Stream.generate(sobol::nextVector)
            .skip(1)
            .limit(POINTS)
            .map(point -> Arrays.stream(point).map(StandardNormal::quantile).toArray())
            .toArray(double[][]::new);
    List<double[][]> guesses =
        Stream.of(-Z95, 0.0, Z95).map(score -> predictor.outputs(sample, score)).toList();
    Map<String, ExceedanceCurve> curves = new HashMap<>();
    for (int k = 0; k < names.size(); k++) {
      int output = k;
      List<double[]> sorted =
          guesses.stream()
              .map(rows -> Arrays.stream(rows).mapToDouble(row -> row[output]).sorted().toArray())
              .toList();
      double allowed = LARGEST_ERROR * (at(sorted.get(1), 0.95) - at(sorted.get(1), 0.05));
      if (misses[k] <= allowed) {
        curve(sorted, allowed, null).ifPresent(it -> curves.put(names.get(output), it));
      }
    }
    return curves;
  }

  /**
   * @param sorted samples of the lower ends of the output, of its values, and of its upper ends
   */
  private static Optional<ExceedanceCurve> curve(
      List<double[]> sorted, double allowed, @Nullable Integer runs) {
    int count = sorted.get(1).length;
    List<ExceededValue> points = new ArrayList<>();
    for (int percent : ExceedanceCurve.PERCENTS) {
      double p = percent / 100.0;
      double error = Z95 * Math.sqrt(p * (1 - p) / count);
      double spread = at(sorted.get(2), p) - at(sorted.get(0), p);
      if (count * Math.min(percent, 100 - percent) >= 100 * FEWEST_BEYOND
          && 0 <= spread
          && spread < 2 * allowed) {
        points.add(
            new ExceededValue(
                (100 - percent) / 100.0,
                at(sorted.get(1), p),
                List.of(at(sorted.get(0), p - error), at(sorted.get(2), p + error))));
      }
    }
    return Optional.of(new ExceedanceCurve(runs, points)).filter(it -> points.size() > 2);
  }

  private static double at(double[] sorted, double share) {
    return sorted[Math.max(0, Math.min(sorted.length - 1, (int) (share * sorted.length)))];
  }
}
