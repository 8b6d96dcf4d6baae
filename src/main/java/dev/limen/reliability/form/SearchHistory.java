package dev.limen.reliability.form;

import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Iteration;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.Monitor;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/** Counts the steps of all searches of one analysis, and passes them to the monitor. */
final class SearchHistory {
  private final Optional<Monitor> monitor;
  private List<DesignPoint> known = List.of();
  private @Nullable Estimate last;
  private int iterations;

  private SearchHistory(Optional<Monitor> monitor) {
    this.monitor = monitor;
  }

  static SearchHistory reportingTo(Monitor monitor) {
    return new SearchHistory(Optional.of(monitor));
  }

  static SearchHistory silent() {
    return new SearchHistory(Optional.empty());
  }

  /**
   * @throws SearchFailure when the search is only coming back to a known design point
   */
  void step(Sample sample, double beta) throws SearchFailure {
    iterations++;
    monitor.ifPresent(
        m -> m.iteration(new Iteration(sample.point().toArray(), sample.value(), beta)));
    if (known.isEmpty()) {
      estimate(Estimate.ofBeta(beta));
    } else if (isKnown(sample.point())) {
      throw SearchFailure.of("The search came back to a known design point.");
    }
  }

  boolean isKnown(RealVector point) {
    return known.stream()
        .anyMatch(
            k ->
                point.getDistance(new ArrayRealVector(k.point())) < 0.1 * (2 + Math.abs(k.beta())));
  }

  /** From now on steps belong to searches for further points, and are no estimates. */
  void found(List<DesignPoint> points) {
    known = points;
    if (!points.isEmpty()) {
      estimate(Form.firstOrder(points));
    }
  }

  private void estimate(Estimate estimate) {
    last = estimate;
    monitor.ifPresent(m -> m.estimate(estimate));
  }

  MethodOutcome converged(Estimate estimate) {
    return MethodOutcome.converged(estimate, iterations);
  }

  MethodOutcome notConverged(SearchFailure failure) {
    return MethodOutcome.notConverged(
        failure.leavesEstimate() ? last : null, iterations, failure.reason());
  }
}
