package dev.limen.reliability.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Outcome;
import dev.limen.reliability.RecordingMonitor;
import dev.limen.reliability.Status;

final class AutoAssertions {
  private AutoAssertions() {}

  static Outcome run(LimitState limitState) {
    return Auto.defaults().run(limitState, new RecordingMonitor().context(1));
  }

  /** Checks the whole promise: converged, within 5%, and an interval that is narrow and holds. */
  static Estimate assertFinds(Outcome outcome, double pf) {
    assertThat(outcome.status()).as(outcome.message()).isEqualTo(Status.CONVERGED);
    Estimate estimate = outcome.estimate();
    assertThat(estimate.pf()).isCloseTo(pf, withinPercentage(5));
    assertThat(estimate.interval().lower()).isBetween(0.95 * estimate.pf(), pf);
    assertThat(estimate.interval().upper()).isBetween(pf, 1.05 * estimate.pf());
    return estimate;
  }
}
