package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.ForwardingLimitState;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoarseResponseTest {
  static List<Benchmark> formSet() {
    return Benchmark.formSet();
  }

  @ParameterizedTest
  @MethodSource("formSet")
  void sixPrintedDigitsCostLittle(Benchmark problem) {
    int exactCalls = Trial.form(problem.limitState()).calls();
    for (ResponseError error :
        List.of(ResponseError.PRINTED_MARGIN, ResponseError.PRINTED_OUTPUT)) {
      Trial trial = Trial.form(error.on(problem, 6));
      assertThat(trial.beta()).isCloseTo(problem.reference("beta"), within(0.01));
      assertThat((double) trial.calls()).isLessThanOrEqualTo(1.5 * exactCalls);
    }
  }

  @ParameterizedTest
  @MethodSource("formSet")
  void fourDigitsStillGiveBetaEvenIfUndeclared(Benchmark problem) {
    for (ResponseError error : ResponseError.values()) {
      assertThat(Trial.form(error.on(problem, 4)).beta())
          .as("%s", error)
          .isCloseTo(problem.reference("beta"), within(0.05));
    }
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void everyAlgorithmCopesWithASolversDigits(Algorithm algorithm) {
    Benchmark problem = Benchmark.named("plastic-moment");
    for (ResponseError error : ResponseError.values()) {
      Trial trial = Trial.form(FormSettings.defaults(algorithm), error.on(problem, 6));
      assertThat(trial.beta()).as("%s", error).isCloseTo(problem.reference("beta"), within(0.01));
    }
  }

  @Test
  void warnsOfRoundingInBetaAndRefusesWhenItIsTooLarge() {
    Benchmark problem = Benchmark.named("plastic-moment");
    assertThat(Trial.form(ResponseError.PRINTED_OUTPUT.on(problem, 4)).monitor().warnings)
        .singleElement()
        .asString()
        .contains("uncertain by about");
    assertThat(Trial.form(ResponseError.PRINTED_OUTPUT.on(problem, 3)).refusal())
        .contains("too coarse");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "correlations: [{between: [idle, load], rho: 0.6}]"})
  void warnsOfADeckVariableWithoutEffect(String correlations) {
    Benchmark problem =
        Benchmark.of(
            """
            variables:
              idle: {distribution: normal, mean: 5, std: 1}
              load: {distribution: gumbel, mean: 10, std: 2}
              even: {distribution: normal, mean: 0, std: 1}
            limit_state: 20 - load + 0.1*even^2 + 0*idle
            """
                + correlations);
    assertThat(Trial.form(ForwardingLimitState.asSolver(problem.limitState())).monitor().warnings)
        .singleElement()
        .asString()
        .startsWith("Variable idle is in the deck but has no measurable effect");
    assertThat(Trial.form(problem.limitState()).monitor().warnings).isEmpty();
  }
}
