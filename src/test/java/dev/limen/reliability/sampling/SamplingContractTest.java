package dev.limen.reliability.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.CountingLimitState;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodStatus;
import dev.limen.reliability.RecordingMonitor;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every sampling method promises. */
class SamplingContractTest {
  private static final Benchmark PLANE = ExactProblems.normals(2, "2 - x1");
  private static final double PLANE_PF = 0.0227501;

  static Stream<Named<Method>> methods() {
    return Stream.of(
        Named.of("monte_carlo", MonteCarlo.defaults().withSamples(20_000)),
        Named.of("importance_sampling", ImportanceSampling.defaults().withTolerance(0.1)),
        Named.of("subset", SubsetSimulation.defaults().withSamples(20_000)),
        Named.of("reduced_monte_carlo", ReducedMonteCarlo.defaults().withSamples(20_000)));
  }

  private static Estimate onSolver(Method method, long seed, int workers) {
    MethodContext context = new MethodContext(seed, workers, List.of(), new RecordingMonitor());
    return Objects.requireNonNull(
        method.run(new StoringSolver(PLANE.limitState(), Long.MAX_VALUE), context).estimate());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void dependsOnTheSeedButNotOnTheWorkers(Method method) {
    assertThat(onSolver(method, 1, 7).interval())
        .isEqualTo(onSolver(method, 1, 1).interval())
        .isNotEqualTo(onSolver(method, 2, 1).interval());
  }

  static Stream<Named<Method>> methodsWithoutTolerance() {
    return Stream.concat(
        methods().filter(method -> !(method.getPayload() instanceof ImportanceSampling)),
        Stream.of(
            Named.of("importance_sampling", ImportanceSampling.defaults().withSamples(5000))));
  }

  @Test
  void pointsWithoutAnswerMustLeavePfWithinATolerance() {
    Method method = ImportanceSampling.defaults().withTolerance(0.05);
    Trial wide = Trial.of(method, ExactProblems.normals(2, "2 - x1 + 0*sqrt(2.3 - x2)"));
    assertThat(wide.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(wide.outcome().message()).contains("if they fail", "give a value there");
    assertThat(wide.interval().contains(PLANE_PF + 0.0107241)).isTrue();
    Trial narrow = Trial.of(method, ExactProblems.normals(2, "2 - x1 + 0*sqrt(3.3 - x2)"));
    assertThat(narrow.status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(narrow.monitor().warnings).anyMatch(warning -> warning.contains("covers both"));
  }

  @ParameterizedTest
  @MethodSource("methodsWithoutTolerance")
  void widensTheIntervalToBothCasesOfPointsWithoutAnswer(Method method) {
    Trial trial = Trial.of(method, ExactProblems.normals(2, "2 - x1 + 0*sqrt(2.3 - x2)"));
    double unanswered = 0.0107241;
    assertThat(trial.status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(trial.pf()).isCloseTo(PLANE_PF, withinPercentage(12));
    assertThat(trial.interval().lower()).isBetween(0.015, 1.05 * PLANE_PF);
    assertThat(trial.interval().upper()).isBetween(PLANE_PF + 0.9 * unanswered, 0.045);
    assertThat(trial.monitor().warnings).anyMatch(warning -> warning.contains("covers both"));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void doesNotConvergeWhenNearlyAllFailuresHaveNoAnswer(Method method) {
    Trial trial = Trial.of(method, ExactProblems.normals(2, "2 - x1 + 0*sqrt(2.03 - x1)"));
    assertThat(trial.status()).isEqualTo(MethodStatus.NOT_CONVERGED);
    assertThat(trial.interval().contains(PLANE_PF)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void readsInfiniteValuesByTheirSign(Method method) {
    Trial trial =
        Trial.of(
            method,
            ExactProblems.normals(2, "if(x1 > 2.2, -1/0, if(x2 > 1 + 2*abs(x1), 1/0, 2 - x1))"));
    assertThat(trial.status()).isEqualTo(MethodStatus.CONVERGED);
    assertThat(trial.pf()).isBetween(0.85 * PLANE_PF, 1.15 * PLANE_PF);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void copesWithMeansThatFail(Method method) {
    Trial trial = Trial.of(method, ExactProblems.named("means-fail"));
    assertThat(trial.pf()).isBetween(0.97, 0.985);
    assertThat(trial.estimate().beta()).isNegative();
  }

  @Test
  void samplersUseUpTheBudgetAndLeaveAnEstimate() {
    for (Method method : List.of(MonteCarlo.defaults(), ImportanceSampling.defaults())) {
      StoringSolver solver = new StoringSolver(PLANE.limitState(), 333);
      RecordingMonitor monitor = new RecordingMonitor();
      assertThatThrownBy(() -> method.run(solver, new MethodContext(1, 4, List.of(), monitor)))
          .isInstanceOf(CountingLimitState.OverBudget.class);
      assertThat(solver.runs()).isEqualTo(333);
      assertThat(monitor.estimates.get(monitor.estimates.size() - 1).interval())
          .matches(interval -> interval.contains(PLANE_PF) && interval.upper() < 0.1);
    }
  }
}
