package dev.limen.reliability.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.reliability.Estimate;
import dev.limen.reliability.Interval;
import dev.limen.reliability.MethodOutcome;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.RecordingMonitor;
import org.junit.jupiter.api.Test;

class ProbabilityBoundsTest {
  private final RecordingMonitor monitor = new RecordingMonitor();

  private static ProbabilityBounds bounds(int failures, int unanswered) {
    return ProbabilityBounds.ofSamples(
        as ->
            Proportion.ofCounts(as == UnansweredAs.SAFE ? failures : failures + unanswered, 10_000),
        unanswered);
  }

  private MethodOutcome conclude(int failures, int unanswered) {
    return bounds(failures, unanswered).concludeSampling(estimate -> estimate, 0, monitor);
  }

  @Test
  void answersEverywhereDrawNoWarning() {
    assertThat(conclude(400, 0).status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(monitor.warnings).isEmpty();
  }

  @Test
  void pointsWithoutAnswerCountAsFailedAndTheIntervalCoversBothCases() {
    Estimate estimate = bounds(400, 300).estimate();
    assertThat(estimate.pf()).isEqualTo(0.07);
    assertThat(estimate.interval())
        .isEqualTo(
            new Interval(
                Proportion.ofCounts(400, 10_000).lower(),
                Proportion.ofCounts(700, 10_000).upper()));
    assertThat(conclude(400, 300).status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(monitor.warnings)
        .singleElement()
        .asString()
        .contains("300 of the samples", "0.0400 if such points are safe and 0.0700 if they fail");
  }

  @Test
  void doesNotConvergeIfTheyMoreThanDoubleTheUpperEnd() {
    MethodOutcome outcome = conclude(400, 450);
    assertThat(outcome.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(outcome.message()).contains("0.0400", "0.0850", "on_failure: fail");
    assertThat(monitor.warnings).isEmpty();
  }

  @Test
  void boundsAreSurelyTooWideOnlyBeyondTheirOwnErrors() {
    assertThat(bounds(400, 450).areSurelyTooWide()).isFalse();
    assertThat(bounds(400, 600).areSurelyTooWide()).isTrue();
  }

  @Test
  void pfIsNotZeroWhileAPointHasNoAnswer() {
    assertThat(bounds(0, 1).estimate().pf()).isEqualTo(1e-4);
    assertThat(bounds(0, 10_000).estimate().pf()).isEqualTo(1);
  }

  @Test
  void boundsInTheWrongOrderStillGiveTheLargerPf() {
    Estimate estimate =
        new ProbabilityBounds(
                Proportion.of(0.11, 0.1, 0.12), Proportion.of(0.1, 0.09, 0.11), "Some")
            .estimate();
    assertThat(estimate.pf()).isEqualTo(0.11);
    assertThat(estimate.interval()).isEqualTo(new Interval(0.09, 0.12));
  }
}
