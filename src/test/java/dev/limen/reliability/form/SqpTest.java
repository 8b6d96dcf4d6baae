package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.reliability.Benchmark;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SqpTest {
  static List<Benchmark> formSet() {
    return Benchmark.formSet().stream().filter(b -> !b.name().equals("tuned-absorber")).toList();
  }

  @ParameterizedTest
  @MethodSource("formSet")
  void reachesTheReferenceInFewerCallsThanOpenTurns(Benchmark problem) {
    Trial trial = Trial.form(problem.limitState());
    assertThat(trial.beta()).isCloseTo(problem.reference("beta"), within(0.002));
    assertThat((double) trial.calls()).isLessThan(problem.reference("openturns_form_calls"));
  }
}
