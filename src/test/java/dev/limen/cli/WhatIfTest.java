package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhatIfTest {
  @TempDir Path folder;

  private Path study(String analysis) throws IOException {
    return Studies.formula(
        folder, "limit_state: R - c*S\ntarget_beta: 3.8\nanalyses: [" + analysis + "]");
  }

  @Test
  void aSweepListsItsValuesInOrderUnderTheStudysOwnResult() throws IOException {
    Path study = study("{method: form, sweep: {constant: c, values: [2, 0.5, 1.25]}}");

    JsonNode swept = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    assertThat(swept.get("beta").asDouble()).isCloseTo(3, within(1e-3));
    assertThat(swept.at("/sweep/points"))
        .map(p -> p.get("value").asDouble())
        .containsExactly(2.0, 0.5, 1.25);
    assertThat(swept.at("/sweep/points"))
        .allSatisfy(
            p ->
                assertThat(p.get("beta").asDouble())
                    .isCloseTo(Studies.beta(p.get("value").asDouble()), within(1e-3)));
  }

  @Test
  void aSweepThatRunsOutOfBudgetKeepsItsFinishedPoints() throws IOException {
    Path study =
        study("{method: monte_carlo, samples: 1e4, sweep: {constant: c, values: [1.5, 2]}}");

    JsonNode swept =
        Cli.run("run", study, "--max-runs", 25_000, "--json").exitedWith(3).analysis(0);

    assertThat(swept.at("/sweep/points"))
        .map(p -> p.get("status").asText())
        .containsExactly("converged", "budget_exhausted");
    assertThat(swept.get("message").asText()).startsWith("c = 2: ");
  }

  @ParameterizedTest
  @CsvSource({"form, 0.002", "auto, 0.03"})
  void solveFindsTheValueThatMeetsTheTarget(String method, double tolerance) throws IOException {
    Path study = study("{method: " + method + ", solve: {constant: c, between: [0.5, 2]}}");

    JsonNode solved = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    assertThat(Studies.beta(solved.at("/solve/value").asDouble()))
        .isCloseTo(3.8, within(tolerance));
    assertThat(solved.get("beta").asDouble()).isCloseTo(3.8, within(tolerance));
  }

  @Test
  void solveMeetsTheTargetWithAllDesignPointsTogether() throws IOException {
    Path study =
        Studies.formula(
            folder,
            """
            limit_state: 144*c^2 - (S - 10)^2
            target_beta: 3
            analyses: [{method: form, design_points: 2, solve: {constant: c, between: [0.5, 2]}}]
            """);

    JsonNode solved = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    // Each tail may take half of the target's probability, which lies 3.205 deviations out.
    assertThat(solved.at("/solve/value").asDouble()).isCloseTo(3.205 / 3, within(0.002));
  }

  @Test
  void solveDoesNotLetARoughEstimateStandForTheTarget() throws IOException {
    // One failure in 3000 is beta 3.4, whose interval holds the target of 3.8.
    Path study =
        study("{method: monte_carlo, samples: 3000, solve: {constant: c, between: [0.5, 2]}}");

    assertThat(Cli.run("run", study).exitedWith(3).out())
        .contains("raise samples")
        .doesNotContain("meets the target");
  }

  @Test
  void solveNamesAValueThatItCannotAssess() throws IOException {
    Path study =
        Studies.formula(
            folder,
            """
            limit_state: if(c < 1, 1, R - S)
            target_beta: 3.8
            analyses: [{method: form, solve: {constant: c, between: [0, 1]}}]
            """);

    assertThat(Cli.run("run", study).exitedWith(3).out()).contains("c = 0.9: ", "narrow 'between'");
  }

  @Test
  void solveSaysWhenTheRangeMissesTheTarget() throws IOException {
    Path study = study("{method: form, solve: {constant: c, between: [1, 2]}}");

    JsonNode missed = Cli.run("run", study, "--json").exitedWith(3).analysis(0);

    assertThat(missed.get("message").asText()).contains("3.000 at c = 1", "Widen");
    assertThat(missed.get("solve").has("value")).isFalse();
  }

  @Test
  void solveSaysWhenBetaJumpsAcrossTheTarget() throws IOException {
    Path study =
        Studies.formula(
            folder,
            """
            limit_state: R - if(c < 0.7, 0.5, 1)*S
            target_beta: 3.8
            analyses: [{method: form, solve: {constant: c, between: [0.5, 2]}}]
            """);

    assertThat(Cli.run("run", study).exitedWith(3).out()).contains("jumps across");
  }

  @Test
  void aConstantInTheDeckReachesTheSolverAndTheDesignPointDeck() throws IOException {
    Path study =
        Studies.scripted(
            folder,
            "echo load = ${c*S} at ${c}",
            "",
            "limit_state: R - load\ntarget_beta: 2\nanalyses: [{method: form, solve: {constant: c, between: [1, 2]}}]");

    Cli call = Cli.run("run", study, "--json").exitedWith(0);

    double value = call.analysis(0).at("/solve/value").asDouble();
    assertThat(Studies.beta(value)).isCloseTo(2, within(0.003));
    assertThat(
            folder
                .resolve("bar.limen")
                .resolve(call.json().get("design_point_deck").asText())
                .resolve("solve.sh"))
        .content()
        .contains(" at " + Double.toString(value).substring(0, 6));
  }
}
