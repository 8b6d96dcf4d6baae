package dev.limen.reliability.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.reliability.Benchmark;
import dev.limen.reliability.LimitState;
import org.junit.jupiter.api.Test;

class FosmTest {
  private static Trial fosm(LimitState limitState) {
    return Trial.of(new Fosm(Fosm.defaults()), limitState);
  }

  @Test
  void linearisesAtTheMeansWhateverTheDistributions() {
    Trial trial = fosm(Benchmark.named("plastic-moment").limitState());
    double deviation = Math.sqrt(44800.0 * 44800 + 22400.0 * 22400 + 80000.0 * 80000);
    assertThat(trial.beta()).isCloseTo(248000 / deviation, within(1e-6));
    assertThat(trial.calls()).isEqualTo(7);
  }

  @Test
  void usesTheCorrelationOfThePhysicalValues() {
    String study =
        """
        variables:
          R: {distribution: lognormal, mean: 10, std: 4}
          S: {distribution: gumbel, mean: 4, std: 3}
        correlations: [{between: [R, S], rho: 0.5}]
        limit_state: R - S
        """;
    assertThat(fosm(Benchmark.of(study).limitState()).beta())
        .isCloseTo(6 / Math.sqrt(13), within(1e-6));
  }

  @Test
  void refusesAZeroGradient() {
    assertThat(fosm(Challenges.standard(2, "3 - x1*x2")).refusal())
        .contains("no gradient at the means");
  }

  @Test
  void refusesMeansWithoutAValue() {
    assertThat(fosm(Challenges.standard(1, "sqrt(x1 - 1)")).refusal())
        .contains("no finite value at the means");
  }
}
