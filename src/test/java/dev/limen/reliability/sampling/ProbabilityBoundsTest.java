package dev.limen.reliability.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
    ProbabilityBounds bounds = bounds(failures, unanswered);
    return bounds.concludeSampling(bounds.estimate(), 0, monitor);
  }

  @Test
  void answersEverywhereDrawNoWarning() {
    assertThat(conclude(400, 0).status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(monitor.warnings).isEmpty();
  }

  @Test
  void pfIsTheShareAmongAnswersAndTheIntervalCoversBothCases() {
    Estimate estimate = bounds(400, 200).estimate();
    assertThat(estimate.pf()).isCloseTo(400 / 9800.0, within(1e-15));
    assertThat(estimate.interval())
        .isEqualTo(
            new Interval(
                Proportion.ofCounts(400, 10_000).lower(),
                Proportion.ofCounts(600, 10_000).upper()));
    assertThat(conclude(400, 200).status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(monitor.warnings)
        .singleElement()
        .asString()
        .contains("200 of the samples", "0.0400 if such points are safe and 0.0600 if they fail");
  }

  @Test
  void doesNotConvergeIfTheySurelyRaisePfByOverAHalf() {
    MethodOutcome outcome = conclude(400, 350);
    assertThat(outcome.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(outcome.message()).contains("0.0400", "0.0750", "give a value there");
    assertThat(monitor.warnings).isEmpty();
  }

  @Test
  void doesNotConvergeIfTheyMoreThanTripleTheUpperEndOfARoughPf() {
    assertThat(bounds(1, 10).areSurelyWiderThan(0)).isFalse();
    assertThat(conclude(1, 10).status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(conclude(1, 5).status()).isEqualTo(MethodStatus.CONVERGED);
  }

  @Test
  void doesNotConvergeIfTheyAreTheOnlyPossibleFailures() {
    assertThat(conclude(0, 1).status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(conclude(0, 0).status()).isEqualTo(MethodStatus.CONVERGED);
  }

  @Test
  void aToleranceAppliesBeyondTheErrorsOfBothCases() {
    assertThat(bounds(400, 200).areSurelyWiderThan(0.2)).isTrue();
    assertThat(bounds(400, 200).areSurelyWiderThan(0.3)).isFalse();
  }
}
