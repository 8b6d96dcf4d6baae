package dev.limen.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "1.518e-3, 1.52e-3",
    "1e-10, 1.00e-10",
    "0.8413, 0.841",
    "0.99997, 0.99997",
    "0, 0",
    "1, 1",
    ", -"
  })
  void probabilities(Double value, String text) {
    assertThat(Numbers.probability(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "210000, 210000",
    "2.1e11, 2.1e11",
    "1e10, 1e10",
    "-0.000123456789, -1.23457e-4",
    "0.12, 0.12"
  })
  void quantities(double value, String text) {
    assertThat(Numbers.quantity(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"0.031, 0.03 s", "45, 45 s", "600, 10 min", "36000, 10.0 h"})
  void durations(double seconds, String text) {
    assertThat(Numbers.duration(seconds)).isEqualTo(text);
  }
}
