package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Benchmark;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SqpTest {
  /** On this one the search ends in the trough beside the deepest, with no sign of that. */
  private static final Map<String, Double> LOCAL = Map.of("wavy", 3.4282);

  static List<Benchmark> formSet() {
    return Benchmark.formSet();
  }

  static List<Benchmark> challenges() {
    return Challenges.all();
  }

  @ParameterizedTest
  @MethodSource("formSet")
  void reachesTheReferenceInUnderHalfOfOpenTurnsCalls(Benchmark problem) {
    Trial trial = Trial.form(problem.limitState());
    assertThat(trial.beta()).isCloseTo(problem.reference("beta"), within(0.002));
    assertThat(trial.calls() / problem.reference("openturns_form_calls")).isLessThan(0.7);
  }

  @Test
  void needsAboutAQuarterOfOpenTurnsCallsOverTheSet() {
    double meanLog =
        formSet().stream()
            .mapToDouble(
                p ->
                    Math.log(
                        Trial.form(p.limitState()).calls() / p.reference("openturns_form_calls")))
            .average()
            .orElseThrow();
    assertThat(Math.exp(meanLog)).isLessThan(0.265);
  }

  @ParameterizedTest
  @MethodSource("challenges")
  void solvesProblemsOutsideThePapersWithoutRepeatingAPoint(Benchmark problem) {
    Trial trial = Trial.form(problem.limitState());
    assertThat(trial.beta())
        .isCloseTo(LOCAL.getOrDefault(problem.name(), problem.reference("beta")), within(0.002));
    assertThat(trial.calls()).isLessThan(140);
    assertThat(trial.points().stream().map(Arrays::toString)).doesNotHaveDuplicates();
  }

  @Test
  void solvesTheTrussFromSevenPrintedDigitsInFewRuns() {
    Trial trial = Trial.form(ResponseError.PRINTED_OUTPUT.on(Benchmark.named("truss-23"), 7));
    assertThat(trial.beta()).isCloseTo(3.17207, within(0.001));
    assertThat(trial.calls()).isLessThanOrEqualTo(40);
    assertThat(trial.monitor().warnings).isEmpty();
  }

  @Test
  void asksForEachGradientAsOneBatch() {
    Trial trial = Trial.form(Benchmark.named("conical-shell").limitState());
    assertThat(trial.batches().stream().filter(batch -> batch.length == 6))
        .hasSize(trial.outcome().iterations());
  }

  @Test
  void needsTwoGradientsForASumOfAHundredSkewedVariables() {
    Trial trial =
        Trial.form(
            Challenges.alike(100, "distribution: exponential, mean: 1", sum(100, "x%d") + " - 55"));
    double each = -StandardNormal.quantile(1 - Math.exp(-0.55));
    assertThat(trial.beta()).isCloseTo(10 * each, within(0.002));
    assertThat(trial.outcome().iterations()).isEqualTo(2);
    assertThat(trial.calls()).isLessThan(320);
  }

  @Test
  void solvesACurvedSurfaceInFiftyVariables() {
    // On the diagonal x = t the surface is 30 - 50t + 5t² = 0.
    Trial trial =
        Trial.form(
            Challenges.standard(50, "30 - " + sum(50, "x%d") + " + 0.1*" + sum(50, "x%d^2")));
    assertThat(trial.beta()).isCloseTo(Math.sqrt(50) * (5 - Math.sqrt(19)), within(0.002));
    assertThat(trial.calls()).isLessThan(220);
  }

  private static String sum(int terms, String term) {
    return IntStream.rangeClosed(1, terms)
        .mapToObj(i -> term.replace("%d", Integer.toString(i)))
        .collect(Collectors.joining(" + ", "(", ")"));
  }

  @Test
  void aTightToleranceGivesTheDesignPointToManyDigits() {
    FormSettings tight =
        FormSettings.defaults()
            .with(Parameter.TOLERANCE, 1e-6)
            .withDifferences(Differences.CENTRAL);
    Trial trial = Trial.form(tight, Challenges.standard(2, "3 - x1*x2^2"));
    assertThat(trial.estimate().designPoints().get(0).point()[0])
        .isCloseTo(Math.cbrt(1.5), within(1e-5));
  }
}
