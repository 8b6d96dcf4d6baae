package dev.limen.init;

import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftLimitTest {
  @ParameterizedTest
  @CsvSource({
    "HIGH, 10, 11, 12, limit - u",
    "HIGH, 10, 9, 12, limit - u",
    "LOW, 10, 9.5, 9, u - limit",
    "LOW, 10, 5, 5, u - limit",
    "LARGE, -10, -11.5, 13, limit - abs(u)",
    "HIGH, 10, 1000, 22, limit - u",
    "HIGH, 10, NaN, 12, limit - u",
    "HIGH, 0, 0, 1, limit - u"
  })
  void liesTwiceAsFarAsTheAdverseRun(
      FailureSide side, double mean, double adverse, double value, String formula) {
    DraftLimit limit = DraftLimit.near("u", side, mean, Math.abs(adverse / mean - 1));

    assertThat(limit.value()).isEqualTo(value);
    assertThat(limit.formula("limit")).isEqualTo(formula);
  }
}
