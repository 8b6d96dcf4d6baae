package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.CountingLimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodStatus;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedAlgorithmsTest {
  private static Trial run(FormSettings settings, String problem) {
    return Trial.form(settings, Benchmark.named(problem).limitState());
  }

  private static Trial run(Algorithm algorithm, String problem) {
    return run(FormSettings.defaults(algorithm), problem);
  }

  private static void assertReference(Trial trial, String problem) {
    assertThat(trial.beta()).isCloseTo(Benchmark.named(problem).reference("beta"), within(0.002));
  }

  private static FormSettings stm(double lambda) {
    return FormSettings.defaults(Algorithm.STM).with(Parameter.LAMBDA, lambda);
  }

  @ParameterizedTest
  @CsvSource({
    "quartic, 0.9267, 0.9863",
    "pipeline, 1.0515, 1.1547",
    "two-dof-oscillator, 4.4176, 5.0303"
  })
  void hlrfNamesItsCycleSoonAfterEnteringIt(String problem, double low, double high) {
    Trial trial = run(Algorithm.HLRF, problem);
    assertThat(trial.refusal())
        .contains("cycle of 2 points")
        .contains(Double.toString(high).substring(0, 5));
    List<Double> betas = trial.monitor().iterations.stream().map(i -> Math.abs(i.beta())).toList();
    List<Double> last = betas.subList(betas.size() - 2, betas.size());
    assertThat(Collections.min(last)).isCloseTo(low, within(3e-4));
    assertThat(Collections.max(last)).isCloseTo(high, within(3e-4));
    assertThat(betas.subList(Math.max(0, betas.size() - 30), betas.size()))
        .as("it was not yet in the cycle 30 iterations before it ended")
        .anyMatch(beta -> Math.abs(beta - low) > 0.005 && Math.abs(beta - high) > 0.005);
  }

  @Test
  void hlrfGivesUpEarlyOnTheCubic() {
    Trial trial = run(Algorithm.HLRF, "cubic");
    assertThat(trial.refusal()).contains("cycle");
    assertThat(trial.outcome().iterations()).isLessThanOrEqualTo(50);
  }

  @ParameterizedTest
  @CsvSource({
    "HLRF, plastic-moment, 8",
    "HLRF, conical-shell, 10",
    "IHLRF, quartic, 42",
    "IHLRF, edge-crack-normal, 19",
    "IHLRF, two-dof-oscillator, 51",
    "STM, pipeline, 110",
    "STM, conical-shell, 122",
    "STM, two-dof-oscillator, 117",
    "ISTM, quartic, 104",
    "ISTM, log-sum-exp-10, 971",
    "ISTM, pipeline, 24",
    "ISTM, conical-shell, 6",
    "ISTM, two-dof-oscillator, 113",
    "FINITE_STEP, two-dof-oscillator, 149",
    "FINITE_STEP, conical-shell, 36",
    "FINITE_STEP, i-beam, 18",
    "FINITE_STEP, short-column, 95",
    "FINITE_STEP, car-door, 52",
    "DYNAMIC_STEP, two-dof-oscillator, 231",
    "DYNAMIC_STEP, conical-shell, 11",
    "DYNAMIC_STEP, i-beam, 15",
    "DYNAMIC_STEP, short-column, 44",
    "DYNAMIC_STEP, car-door, 87"
  })
  void solvesItsPapersExamples(Algorithm algorithm, String problem, int iterations) {
    Trial trial = run(algorithm, problem);
    assertReference(trial, problem);
    assertThat(trial.outcome().iterations()).isCloseTo(iterations, withinPercentage(4));
    assertThat(trial.monitor().iterations).hasSize(trial.outcome().iterations());
  }

  /** The paper counts the start as an iteration. */
  @ParameterizedTest
  @CsvSource({"0.1, 164", "0.05, 317", "0.01, 1435"})
  void stmTakesThePublishedIterationsOnTheQuartic(double lambda, int published) {
    Trial trial = run(stm(lambda), "quartic");
    assertReference(trial, "quartic");
    assertThat(trial.outcome().iterations() + 1).isEqualTo(published);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.2})
  void stmReportsItsCycleWhereBetaAloneSeemsToSettle(double lambda) {
    assertThat(run(stm(lambda), "quartic").refusal()).contains("cycle");
  }

  @Test
  void stmNeedsASmallStepAtASharpCorner() {
    assertReference(run(stm(0.01), "log-sum-exp-10"), "log-sum-exp-10");
    assertThat(run(stm(0.1), "log-sum-exp-10").refusal()).contains("cycle");
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "-2, 1", "-2, -1", "1, -2", "-1, 2", "-1, -2"})
  void stmFailsWithMostOtherPermutations(int first, int second) {
    Trial trial = run(stm(0.1).withPermutation(List.of(first, second)), "quartic");
    assertThat(trial.outcome().status()).isEqualTo(MethodStatus.NOT_CONVERGED);
  }

  @Test
  void rotationGradientRepeatsThePublishedIterates() {
    CountingLimitState cubic = Benchmark.named("cubic").limitState();
    List<double[]> path =
        Trial.form(FormSettings.defaults(Algorithm.ROTATION_GRADIENT), cubic)
            .monitor()
            .iterations
            .stream()
            .map(iteration -> cubic.variables().toPhysical(iteration.point()))
            .toList();
    double[][] published = {
      {6.3665, 7.0251}, {4.1605, 4.8727}, {2.8688, 3.3524}, {2.0913, 2.4769}, {1.7750, 2.0489}
    };
    for (int k = 0; k < published.length; k++) {
      assertThat(path.get(k)).containsExactly(published[k], within(1e-4));
    }
    assertThat(path).hasSize(10);
    assertThat(path.get(9)).containsExactly(new double[] {1.6855, 1.9680}, within(1e-4));
  }

  private static Trial rotationOnLogSumExp(double p) {
    String formula =
        "log(exp(P*(1 + x1 - x2)) + exp(P*(5 - 5*x1 - x2)))/P".replace("P", Double.toString(p));
    return Trial.form(
        FormSettings.defaults(Algorithm.ROTATION_GRADIENT), Challenges.standard(2, formula));
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 6.8400, 7",
    "0.5, 2.8040, 10",
    "0.8, 2.4256, 15",
    "1, 2.2995, 17",
    "3, 1.9632, 40",
    "5, 1.8959, 59"
  })
  void rotationGradientTakesThePublishedSteps(double p, double beta, int steps) {
    Trial trial = rotationOnLogSumExp(p);
    assertThat(trial.beta()).isCloseTo(beta, within(2e-4));
    assertThat(trial.outcome().iterations()).isEqualTo(steps);
  }

  @ParameterizedTest
  @CsvSource({"8, 1.8581", "10, 1.8455", "15, 1.8287"})
  void rotationGradientComesBackFromOverflow(double p, double beta) {
    assertThat(rotationOnLogSumExp(p).beta()).isCloseTo(beta, within(0.002));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lognormal-gumbel", "pipeline", "conical-shell", "two-dof-oscillator"})
  void harmonySearchIsWithinOnePercentForNineSeedsOfTen(String name) {
    Benchmark problem = Benchmark.named(name);
    Method harmony = new Form(FormSettings.defaults(Algorithm.HARMONY_SEARCH));
    long good =
        IntStream.rangeClosed(1, 10)
            .mapToObj(seed -> Trial.of(harmony, problem.limitState(), seed, List.of()))
            .filter(
                trial ->
                    trial.converged()
                        && Math.abs(trial.beta() / problem.reference("beta") - 1) < 0.01)
            .count();
    assertThat(good).isGreaterThanOrEqualTo(9);
  }

  @Test
  void harmonySearchIsFreeOfTheUnitsOfG() {
    FormSettings harmony = FormSettings.defaults(Algorithm.HARMONY_SEARCH);
    Trial plain = Trial.form(harmony, Challenges.standard(2, "3 - x1 - x2^2/10"));
    Trial scaled = Trial.form(harmony, Challenges.standard(2, "2^40*(3 - x1 - x2^2/10)"));
    assertThat(scaled.beta()).isEqualTo(plain.beta());
    assertThat(scaled.calls()).isEqualTo(plain.calls());
  }

  @Test
  void aHarmonyPenaltyTooSmallToReachTheSurfaceIsNotConverged() {
    FormSettings weak =
        FormSettings.defaults(Algorithm.HARMONY_SEARCH).with(Parameter.PENALTY, 0.1);
    assertThat(Trial.form(weak, Challenges.standard(2, "3 - x1 - x2")).refusal())
        .contains("not on the limit-state surface");
  }
}
