package dev.limen.reliability.active;

import static dev.limen.reliability.active.estimate.EventProbability.Z95;

import dev.limen.model.Provenance;
import dev.limen.reliability.Monitor;
import dev.limen.reliability.Response;
import dev.limen.reliability.RunForecast;
import dev.limen.reliability.active.estimate.SurrogateLimitState;
import dev.limen.surrogate.Quantiles;
import java.util.List;

/** Holds a fit against the runs that end after it. It only reads, so it steers nothing. */
final class ForecastCheck {

  private final Training training;
  private final SurrogateLimitState surrogate;
  private final List<Integer> fitted;

  ForecastCheck(Training training, SurrogateLimitState surrogate) {
    this.training = training;
    this.surrogate = surrogate;
    fitted = training.sets().stream().map(set -> set.runs().size()).toList();
  }

  /** A coarse model and its correction have outputs that are not the study's, and are left out. */
  void tell(Monitor monitor) {
    for (int m = 0; m < fitted.size(); m++) {
      List<Response> runs = training.sets().get(m).runs();
      if (!training.fidelity(m).isCoarse() && training.fidelity(m).corrects().isEmpty()) {
        for (Response run : runs.subList(fitted.get(m), runs.size())) {
          if (run.answered() && !run.run().isEmpty()) {
            tell(monitor, m, run);
          }
        }
      }
    }
  }

  private void tell(Monitor monitor, int model, Response run) {
    List<String> names = training.outputs(model);
    for (int k = 0; k < names.size(); k++) {
      Quantiles guess =
          surrogate.model(model).outputs().get(k).predict(new double[][] {run.inputs()});
      double one = guess.at(0, -Z95);
      double other = guess.at(0, Z95);
      if (!run.isLowerBound(k) && Double.isFinite(one + other)) {
        monitor.forecast(
            new RunForecast(
                Provenance.shortKey(run.run()),
                names.get(k),
                guess.at(0, 0),
                Math.min(one, other),
                Math.max(one, other),
                run.outputs()[k]));
      }
    }
  }
}
