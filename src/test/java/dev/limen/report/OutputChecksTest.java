package dev.limen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.cli.Cli;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Forecasts, exceedance curves and sensitivities, against closed forms. */
class OutputChecksTest {
  private static final String LOGNORMAL =
      "{ printf \"%.9g\\n\", 10 * exp(0.2 * $1 - 0.1 * $2) > \"out.txt\" }";

  @TempDir Path folder;

  private JsonNode run(String solver, String output, String rest) throws IOException {
    Requires.program("awk");
    Files.writeString(folder.resolve("solve.awk"), solver);
    Files.writeString(folder.resolve("input.txt"), "${a} ${b}\n");
    String study =
        """
        variables: {a: &unit {distribution: normal, mean: 0, std: 1}, b: *unit}
        run: {workers: 1}
        model:
          adapter: command
          command: [awk, -f, solve.awk, input.txt]
          deck: input.txt
          outputs: {y: {file: out.txt, unit: <i>mm%s}}
        """
            .formatted(output);
    return Cli.run("run", Files.writeString(folder.resolve("study.yaml"), study + rest), "--json")
        .exitedWith(0)
        .analysis(0);
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("study.limen/report.html"));
  }

  private static double lognormal(JsonNode point) {
    return 10
        * Math.exp(
            Math.hypot(0.2, 0.1)
                * StandardNormal.inverseSurvival(point.get("probability").asDouble()));
  }

  @Test
  void theSurrogateGivesTheQuantilesOfALognormalOutput() throws IOException {
    JsonNode checks =
        run(LOGNORMAL, "", "limit_state: 20 - y\nanalyses: [auto]\n").at("/output_checks/y");

    assertThat(checks.at("/exceedance/points"))
        .hasSize(15)
        .allSatisfy(
            point -> {
              assertThat(point.get("value").asDouble() / lognormal(point))
                  .isCloseTo(1, within(0.01));
              assertThat(lognormal(point))
                  .isBetween(
                      point.at("/interval/0").asDouble(), point.at("/interval/1").asDouble());
            });
    assertThat(PageText.of(page(), "distributions")).contains("from the surrogate of auto");
    assertThat(page()).contains("y (&lt;i&gt;mm)").doesNotContain("<i>mm");
  }

  /** No smooth fit of the first runs foresees the step, but one that has seen a run repeats it. */
  @Test
  void aForecastIsMadeBeforeItsRun() throws IOException {
    String solver =
        "{ printf \"%.9g\\n\", 10 + $1 + 0.3 * $2 + ($1 > 2.4 ? 2 * ($1 - 2.4) : 0) > \"out.txt\" }";
    JsonNode analysis = run(solver, "", "limit_state: 14 - y\nanalyses: [auto]\n");

    JsonNode forecasts = analysis.at("/output_checks/y/forecasts");
    assertThat(forecasts.size()).isBetween(3, analysis.get("solver_runs").asInt() - 3);
    assertThat(forecasts)
        .anyMatch(run -> run.get("actual").asDouble() - run.get("predicted").asDouble() > 0.3);
    assertThat(forecasts.findValuesAsText("run")).doesNotHaveDuplicates();
    assertThat(PageText.of(page(), "forecasts")).contains("Inside the interval");
  }

  /** The second column never fails, but is the maximum in most runs. */
  @Test
  void aPlaceThatCannotFailDoesNotFalsifyTheCurve() throws IOException {
    String solver = "{ printf \"%.9g %.9g\\n\", 7 + $1, 8 + 0.1 * $2 > \"out.txt\" }";
    JsonNode points =
        run(solver, ", column: [1, 2], reduce: max", "limit_state: 10 - y\nanalyses: [auto]\n")
            .at("/output_checks/y/exceedance/points");

    for (JsonNode point : points) {
      double y = point.get("value").asDouble();
      assertThat(1 - StandardNormal.cdf(y - 7) * StandardNormal.cdf((y - 8) / 0.1))
          .isCloseTo(point.get("probability").asDouble(), within(0.03));
    }
  }

  @Test
  void aSampleGivesTheLevelsThatItReaches() throws IOException {
    JsonNode curve =
        run(
                LOGNORMAL,
                "",
                "limit_state: 12 - y\nanalyses: [{method: monte_carlo, samples: 100, sampler: sobol}]\n")
            .at("/output_checks/y/exceedance");

    assertThat(curve.get("samples").asInt()).isEqualTo(100);
    assertThat(curve.get("points"))
        .hasSize(11)
        .allSatisfy(
            point ->
                assertThat(lognormal(point))
                    .isBetween(
                        point.at("/interval/0").asDouble(), point.at("/interval/1").asDouble()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "{method: monte_carlo, samples: 60}"})
  void thereIsNoCurveWhereRunsCollapse(String analysis) throws IOException {
    JsonNode result =
        run(
            "$1 > 1.2 { print \"limen: no answer\"; exit }\n" + LOGNORMAL,
            "",
            "  on_failure: fail\nlimit_state: 20 - y\nanalyses: [" + analysis + "]\n");

    assertThat(result.get("failed_runs").asInt()).isPositive();
    assertThat(result.findValue("exceedance")).isNull();
  }

  @Test
  void thereIsNoCurveUnderEvidence() throws IOException {
    JsonNode result =
        run(
            LOGNORMAL,
            "",
            "limit_state: 20 - y\ngiven: [{measured: b, value: 1, std: 0.5}]\nanalyses: [auto]\n");

    assertThat(result.findValue("exceedance")).isNull();
  }

  /** β = 2, so ∂β/∂mean of a is −1, and b has no effect at all. */
  @ParameterizedTest
  @ValueSource(strings = {"form", "{method: monte_carlo, samples: 200000}"})
  void noiseIsNotPrintedAsASensitivity(String analysis) throws IOException {
    String study =
        "variables: {a: &unit {distribution: normal, mean: 0, std: 1}, b: *unit}\nlimit_state: 2 - a + 1e-9*b\nanalyses: [%s]\n";
    Cli.run("run", Files.writeString(folder.resolve("study.yaml"), study.formatted(analysis)))
        .exitedWith(0);

    assertThat(PageText.of(page(), "sensitivities"))
        .contains("b ≈ 0 ≈ 0")
        .containsPattern("a -(1|1\\.0\\d*|0\\.9\\d*) ");
  }
}
