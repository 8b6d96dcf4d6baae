package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.reliability.Benchmark;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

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
}
