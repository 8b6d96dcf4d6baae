package dev.limen.reliability.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.MethodStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportanceSamplingTest {
  private static final ImportanceSampling DEFAULTS = ImportanceSampling.defaults();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quartic",
        "tuned-absorber",
        "four-branch-6",
        "rastrigin",
        "corner",
        "jump",
        "plane-1e-9",
        "truss-23"
      })
  void meetsTheDefaultTolerance(String name) {
    Benchmark problem = ExactProblems.named(name);
    Trial trial = Trial.of(DEFAULTS, problem);
    assertThat(trial.status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(trial.pf()).isCloseTo(problem.reference("pf"), withinPercentage(3));
    assertThat(trial.interval().upper() / trial.pf()).isBetween(1.015, 1.02);
    assertThat(trial.calls()).isLessThan(300_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"four-branch-7", "hidden-branch", "two-sided"})
  void findsFailureThatTheSearchMissed(String name) {
    Benchmark problem = ExactProblems.named(name);
    assertThat(Trial.overSeeds(DEFAULTS.withDesignPoints(1).withTolerance(0.1), problem, 20))
        .allMatch(trial -> trial.calls() < 30_000)
        .filteredOn(trial -> trial.holds(problem))
        .hasSizeGreaterThanOrEqualTo(17);
  }

  @Test
  void drawsExactlyTheSamplesAskedForAroundAllDesignPoints() {
    Trial trial = Trial.of(DEFAULTS.withSamples(3000), Benchmark.named("four-branch-7"));
    assertThat(trial.detail("samples")).isEqualTo(3000);
    assertThat(trial.estimate().designPoints()).hasSize(4);
  }

  @Test
  void doesNotConvergeWhenTheSamplesEndBeforeTheTolerance() {
    Trial trial = Trial.of(DEFAULTS.withSamples(500).withTolerance(0.01), ExactProblems.CANTILEVER);
    assertThat(trial.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(trial.outcome().message()).contains("not to 1.0%");
  }

  @Test
  void saysSoWithoutAFailureRegion() {
    Trial trial = Trial.of(DEFAULTS, ExactProblems.normals(2, "1 + x1^2"));
    assertThat(trial.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(trial.outcome().message()).contains("No failure region");
  }
}
