package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensitivitiesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "form, 0.1",
    "sorm, 0.1",
    "auto, 3",
    "importance_sampling, 3",
    "subset, 8",
    "monte_carlo, 5",
    "reduced_monte_carlo, 8"
  })
  void aLinearMarginHasItsClosedForm(String method, double percent) throws IOException {
    JsonNode found =
        analyses(
                folder,
                """
        variables:
          R: {distribution: normal, mean: 300, std: 30, characteristic: 250}
          S: {distribution: normal, mean: 200, std: 20, characteristic: 220}
        limit_state: R - S
        analyses: ["""
                    + method
                    + "]")
            .get(0);

    assertClose(found.at("/sensitivities/R/mean"), 0.02774, percent);
    assertClose(found.at("/sensitivities/R/std"), -0.0640, percent);
    if (found.hasNonNull("design_point")) {
      assertClose(found.at("/partial_factors/R"), 250 / 230.77, 0.1);
      assertClose(found.at("/partial_factors/S"), 230.77 / 220, 0.1);
    }
  }

  /**
   * The reference is a difference of two analyses with the same random numbers. A range that moves
   * with the mean is the hard case.
   */
  @ParameterizedTest
  @CsvSource({
    "lognormal, 0.5, auto",
    "uniform, 0, auto",
    "exponential, -0.3, importance_sampling",
    "weibull, 0.4, form"
  })
  void theyAgreeWithDifferencesUnderCorrelation(String family, double rho, String method)
      throws IOException {
    String study =
        """
        constants: {m: 10, s: 2}
        variables: {R: {distribution: lognormal, mean: 20, cov: 0.15}, S: {distribution: %s, mean: m, std: s}}
        correlations: [{between: [R, S], rho: %s}]
        limit_state: R - S
        analyses:
          - %s
          - {%4$s, sweep: {constant: m, values: [9.9, 10.1]}}
          - {%4$s, sweep: {constant: s, values: [1.9, 2.1]}}
        """
            .formatted(
                family,
                rho,
                method,
                method.equals("form")
                    ? "method: form"
                    : "method: importance_sampling, samples: 100000");

    JsonNode found = analyses(folder, study);

    double[] differences =
        IntStream.of(1, 2)
            .mapToDouble(
                i ->
                    (found.get(i).at("/sweep/points/1/beta").asDouble()
                            - found.get(i).at("/sweep/points/0/beta").asDouble())
                        / 0.2)
            .toArray();
    double allowed = 0.1 * Math.max(Math.abs(differences[0]), Math.abs(differences[1]));
    assertThat(found.at("/0/sensitivities/S/mean").asDouble())
        .isCloseTo(differences[0], within(allowed));
    assertThat(found.at("/0/sensitivities/S/std").asDouble())
        .isCloseTo(differences[1], within(allowed));
  }

  @Test
  void aFewFailedSamplesGiveNone() throws IOException {
    JsonNode found =
        analyses(
                folder,
                Studies.RESISTANCE_AND_LOAD
                    + "limit_state: R - S\nanalyses: [{method: monte_carlo, samples: 3000}]")
            .get(0);

    assertThat(found.get("pf").asDouble()).isPositive();
    assertThat(found.has("sensitivities")).isFalse();
  }
}
