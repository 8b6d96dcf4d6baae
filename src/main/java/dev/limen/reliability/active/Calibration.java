package dev.limen.reliability.active;

import dev.limen.surrogate.GaussianProcess;
import dev.limen.surrogate.GaussianProcess.Prediction;
import java.util.ArrayList;
import java.util.List;

/**
 * How well one output was predicted before each run was made. A model chosen to fit few runs
 * flatters itself; these errors cannot, so they set how far its error bars are widened.
 */
final class Calibration {
  /** The weight of a forecast relative to the next one. */
  private static final double MEMORY = 0.8;

  private static final int REMEMBERED = 12;

  /** The widening of a process that has not been tried yet. */
  private static final double UNTRIED = 2;

  /** With this many runs, error bars are at least doubled, as their own size is then uncertain. */
  private static final double FEW_RUNS = 20;

  /** A run refutes a process that misses it by so many deviations, and by this share of scatter. */
  private static final double SHOCK = 4;

  private static final double SLIGHT = 0.03;

  private record Forecast(int run, double output, double error, double deviation) {}

  private final List<Forecast> forecasts = new ArrayList<>();
  private int refutations;

  /** Notes a run, by its index among the answered ones, that the process has not seen. */
  void record(GaussianProcess process, int run, double[] inputs, double output) {
    Prediction prediction = process.predict(new double[][] {inputs});
    double mean = prediction.means()[0];
    double deviation = prediction.deviations()[0];
    double error = output - process.output(mean);
    double bound = process.output(mean + Math.copySign(deviation, error));
    forecasts.add(new Forecast(run, output, error, Math.abs(bound - process.output(mean))));
    boolean foreseen =
        Math.abs(process.latent(output) - mean) < Math.max(SLIGHT, SHOCK * deviation);
    refutations += foreseen ? 0 : 1;
  }

  int refutations() {
    return refutations;
  }

  /** A past surprise is forgiven as far as the present process would have allowed for it. */
  double widening(GaussianProcess present) {
    double squares = UNTRIED * UNTRIED;
    for (Forecast forecast :
        forecasts.subList(Math.max(0, forecasts.size() - REMEMBERED), forecasts.size())) {
      double allowed = present.deviationBefore(forecast.run, forecast.output);
      double score = forecast.error / Math.max(forecast.deviation, allowed);
      squares = MEMORY * squares + (1 - MEMORY) * score * score;
    }
    return Math.max(1 + FEW_RUNS / present.runs(), Math.sqrt(squares));
  }
}
