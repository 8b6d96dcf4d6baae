package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.limen.probability.StandardNormal;
import dev.limen.reliability.Benchmark;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SormTest {
  private static final FormSettings DEFAULTS = Sorm.defaults(Algorithm.SQP);

  private static Trial sorm(LimitState limitState) {
    return Trial.of(new Sorm(DEFAULTS), limitState);
  }

  static List<Benchmark> withBreitung() {
    return Benchmark.all().stream().filter(b -> !Double.isNaN(b.reference("pf_breitung"))).toList();
  }

  @ParameterizedTest
  @MethodSource("withBreitung")
  void matchesBreitungsFormula(Benchmark problem) {
    Estimate estimate = sorm(problem.limitState()).estimate();
    assertThat(estimate.pf()).isCloseTo(problem.reference("pf_breitung"), withinPercentage(1));
    assertThat(estimate.details().get("form_beta"))
        .isCloseTo(problem.reference("beta"), within(0.001));
    assertThat(estimate.beta()).isEqualTo(StandardNormal.inverseSurvival(estimate.pf()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"truss-23", "short-column", "quartic"})
  void copesWithASolversDigits(String name) {
    Benchmark problem = Benchmark.named(name);
    assertThat(sorm(ResponseError.PRINTED_OUTPUT.on(problem, 6)).estimate().pf())
        .isCloseTo(problem.reference("pf_breitung"), withinPercentage(2));
  }

  @Test
  void theLaterFormulasComeCloserToTheExactParaboloid() {
    double exact = 0;
    for (double t = -8; t < 8; t += 0.01) {
      exact += 0.01 * StandardNormal.density(t) * StandardNormal.survival(2.5 + 0.2 * t * t);
    }
    Map<String, Double> pf =
        sorm(Challenges.named("convex-parabola").limitState()).estimate().details();
    assertThat(pf.get("pf_breitung"))
        .isCloseTo(StandardNormal.survival(2.5) / Math.sqrt(2), withinPercentage(0.1));
    assertThat(pf.get("pf_hohenbichler")).isCloseTo(exact, withinPercentage(1.5));
    assertThat(pf.get("pf_tvedt")).isCloseTo(exact, withinPercentage(0.5));
  }

  @Test
  void takesTheComplementWhenTheOriginFails() {
    assertThat(1 - sorm(Challenges.standard(2, "x1 - 2.5 - 0.2*x2^2")).estimate().pf())
        .isCloseTo(StandardNormal.survival(2.5) / Math.sqrt(2), withinPercentage(0.1));
  }

  @Test
  void combinesSeveralDesignPoints() {
    Trial trial =
        Trial.of(
            new Sorm(DEFAULTS.with(Parameter.DESIGN_POINTS, 4)),
            Benchmark.named("four-branch-7").limitState());
    assertThat(trial.estimate().pf())
        .isCloseTo(Benchmark.named("four-branch-7").reference("pf"), withinPercentage(4));
  }

  @Test
  void refusesASphereAndAKink() {
    assertThat(sorm(Challenges.standard(3, "9 - x1^2 - x2^2 - x3^2")).refusal())
        .contains("1 + beta*kappa");
    assertThat(sorm(Challenges.named("corner").limitState()).refusal()).contains("kink");
  }

  @Test
  void leavesOutAFormulaThatDoesNotApply() {
    Trial trial = sorm(Challenges.standard(2, "3 - x1 - 0.14*x2^2"));
    assertThat(trial.estimate().details()).containsKey("pf_breitung").doesNotContainKey("pf_tvedt");
    assertThat(trial.monitor().warnings).singleElement().asString().contains("pf_tvedt");
  }

  @Test
  void doesNotBuildOnASearchThatWasCutOff() {
    Trial trial =
        Trial.of(
            new Sorm(DEFAULTS.with(Parameter.MAX_ITERATIONS, 1)),
            Benchmark.named("quartic").limitState());
    assertThat(trial.refusal()).contains("cut off");
  }
}
