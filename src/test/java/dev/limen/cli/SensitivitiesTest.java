package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.probability.StandardNormal;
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

  /** From differences of the closed form for two lognormal variables. */
  @ParameterizedTest
  @CsvSource({"form, 0.002", "auto, 0.03", "importance_sampling, 0.03"})
  void theStatedCorrelationIsHeld(String method, double allowed) throws IOException {
    JsonNode found =
        analyses(
                folder,
                """
                variables:
                  R: {distribution: lognormal, mean: 5, std: 5}
                  S: {distribution: lognormal, mean: 1, std: 1}
                correlations: [{between: [R, S], rho: 0.5}]
                limit_state: R - S
                analyses: [%s]
                """
                    .formatted(method))
            .at("/0/sensitivities/S");

    assertThat(found.required("mean").asDouble()).isCloseTo(-1.3629, within(allowed));
    assertThat(found.required("std").asDouble()).isCloseTo(0.0445, within(allowed));
  }

  /** From differences of Pf, integrated with scipy. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uniform, mean: 10, std: 2                     | 16 + 1.5*Z - X | -0.548 | -0.779
          uniform, mean: 10, std: 2                     | 5 + 1.5*Z - X  | -0.518 | 0.694
          exponential, mean: 10, std: 2                 | X - 6 + Z      | 0.882  | -0.740
          triangular, mean: 10, std: 2                  | 16 + 1.5*Z - X | -0.481 | -0.823
          beta, mean: 10, std: 4, lower: 4, upper: 16   | 16 + 1.5*Z - X | -0.208 | -0.416
          normal, mean: 10, std: 3, truncate: [6, 13]   | 16 + 1.5*Z - X | -0.559 | -0.818
          normal, mean: 8, std: 2, max_of: 10           | 16 + 1.5*Z - X | -0.476 | -0.894
          """)
  void aSampleAllowsForAnEndThatMoves(String distribution, String margin, double mean, double std)
      throws IOException {
    for (int seed = 1; seed <= 2; seed++) {
      JsonNode found =
          analyses(
                  folder,
                  """
                  variables: {X: {distribution: %s}, Z: {distribution: normal, mean: 0, std: 1}}
                  limit_state: %s
                  analyses: [{method: importance_sampling, samples: 40000}]
                  run: {seed: %s}
                  """
                      .formatted(distribution, margin, seed))
              .at("/0/sensitivities/X");

      assertClose(found.path("mean"), mean, 12);
      assertClose(found.path("std"), std, 12);
    }
  }

  /** Pf is 0.1·(10 + √3·std − 13)/(2√3·std), at a mean of 10. */
  @Test
  void theSamplesOfDiscreteCasesAreJoined() throws IOException {
    JsonNode found =
        analyses(
            folder,
            """
            variables:
              X: {distribution: uniform, mean: 10, std: 2}
              d: {distribution: discrete, values: [0, 3], probabilities: [0.9, 0.1]}
            limit_state: 16 - X - d
            analyses: [importance_sampling]
            """);

    double width = 4 * Math.sqrt(3);
    double density = StandardNormal.density(StandardNormal.quantile(0.1 * (0.5 - 3 / width)));
    assertClose(found.at("/0/sensitivities/X/mean"), -0.1 / width / density, 10);
    assertClose(found.at("/0/sensitivities/X/std"), -0.1 * 1.5 / width / density, 10);
  }

  /** The margin is normal, with a mean of 7 and a variance of 5. */
  @ParameterizedTest
  @CsvSource({"form, 0.1", "auto, 8"})
  void aParentActsThroughItsChild(String method, double percent) throws IOException {
    JsonNode found =
        analyses(
                folder,
                """
                variables:
                  a: {distribution: normal, mean: 3.5, std: 0.5}
                  b: {distribution: normal, mean: 2*a, std: 2, truncate: [2*a - 20, inf]}
                limit_state: b
                analyses: [%s]
                """
                    .formatted(method))
            .at("/0/sensitivities");

    assertClose(found.at("/a/mean"), 2 / Math.sqrt(5), percent);
    assertClose(found.at("/a/std"), -14 / Math.pow(5, 1.5), percent);
    assertClose(found.at("/b/mean"), 1 / Math.sqrt(5), percent);
    assertClose(found.at("/b/std"), -14 / Math.pow(5, 1.5), percent);
  }

  @Test
  void aSampleTooSmallForAnEndLeavesThatVariableOut() throws IOException {
    JsonNode found =
        analyses(
                folder,
                """
                variables: {X: {distribution: uniform, mean: 10, std: 2}, R: {distribution: normal, mean: 16, std: 1.5}}
                limit_state: R - X
                analyses: [{method: monte_carlo, samples: 50000}]
                """)
            .at("/0/sensitivities");

    assertThat(found.fieldNames()).toIterable().containsExactly("R");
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
