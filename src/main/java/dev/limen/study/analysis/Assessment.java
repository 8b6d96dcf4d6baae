package dev.limen.study.analysis;

import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Outcome;
import dev.limen.reliability.Status;
import dev.limen.study.result.AnalysisResult;
import dev.limen.study.result.Finding;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a method made of a study at one set of constants.
 *
 * @param limitStates the named limit states, whose series system the outcome is
 */
record Assessment(
    Outcome outcome,
    List<Finding.Iterate> history,
    List<AnalysisResult.Step> convergence,
    Map<String, Assessment> limitStates) {

  static Assessment of(Outcome outcome) {
    return new Assessment(outcome, List.of(), List.of(), Map.of());
  }

  /** The estimate, if it converged. */
  Optional<Estimate> result() {
    return Optional.ofNullable(outcome.estimate())
        .filter(unused -> outcome.status() == Status.CONVERGED);
  }

  List<DesignPoint> designPoints() {
    return result().map(Estimate::designPoints).orElse(List.of());
  }

  /** The same figures, as no more than a last estimate. */
  Assessment unfinished(Status status, String message) {
    Outcome demoted = new Outcome(status, outcome.estimate(), outcome.iterations(), message);
    return new Assessment(demoted, history, convergence, limitStates);
  }

  Assessment withLimitStates(Map<String, Assessment> named) {
    return new Assessment(outcome, history, convergence, named);
  }
}
