package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.reliability.Response;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One way to learn an output. It keeps the runs, and how well it foresaw them. */
interface ProcessLearner {
  /**
   * What a fit is told of the analysis.
   *
   * @param radius how far from the medians the inputs lie at failure
   * @param failures likely points of failure, by the last fit
   * @param timeShare this output's part of the time that fitting may take
   */
  record FitFocus(double radius, List<double[]> failures, double timeShare, RandomStream random) {}

  /** Empty if the output cannot be learned this way from the runs so far. */
  Optional<OutputProcess> fit(FitFocus focus);

  /** How often a run has come out far from its forecast. */
  int failedForecasts();

  static double[][] inputs(List<Response> runs) {
    return runs.stream().map(Response::inputs).toArray(double[][]::new);
  }

  static double[] resolutions(List<Response> runs, int output) {
    return runs.stream().mapToDouble(run -> run.outputResolutions()[output]).toArray();
  }

  /** The indices of the runs, nearest to the limit surface first. */
  static int[] byNearness(List<Response> runs) {
    return IntStream.range(0, runs.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(runs.get(i).value())))
        .mapToInt(i -> i)
        .toArray();
  }

  /** A value for each run, found by the run. */
  static ToDoubleFunction<Response> byRun(List<Response> runs, IntToDoubleFunction value) {
    return run -> value.applyAsDouble(runs.indexOf(run));
  }
}
