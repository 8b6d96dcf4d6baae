package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralModelsTest {
  private static final String VARIABLES =
      """
      variables:
        a: {distribution: lognormal, mean: 1, cov: 0.1}
        b: {distribution: lognormal, mean: 1, cov: 0.1}
        c: {distribution: lognormal, mean: 1, cov: 0.1}
        d: {distribution: lognormal, mean: 1, cov: 0.1}
      """;

  /** The standard deviation of the logarithm of a variable. */
  private static final double SIGMA = Math.sqrt(Math.log(1.01));

  @TempDir Path folder;

  private String model(String name, String output, String formula) throws IOException {
    Requires.program("awk");
    Files.writeString(
        folder.resolve(name + ".awk"), "BEGIN { printf \"%.9g\\n\", " + formula + " > \"out\" }\n");
    return "  %s: {adapter: command, deck: %s.awk, command: [awk, -f, %s.awk], outputs: {%s: {file: out}}}\n"
        .formatted(name, name, name, output);
  }

  private Path study(String name, String models, String rest) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".yaml"), VARIABLES + "models:\n" + models + rest + "\n");
  }

  private String strength() throws IOException {
    return model("strength", "stress", "${a}/${b}");
  }

  private String buckling() throws IOException {
    return model("buckling", "factor", "${c}/${d}");
  }

  private static JsonNode run(Path study, String method) {
    return Cli.run("run", study, "--method", method, "--workers", 1, "--json")
        .exitedWith(0)
        .analysis(0);
  }

  private static double tail(double ratio) {
    return StandardNormal.survival(Math.log(ratio) / (SIGMA * Math.sqrt(2)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{yield: 1.5 - stress, buckle: 1.55*factor - 1}",
        "min(1.5 - stress, 1.55*factor - 1)"
      })
  void twoDecksCostNoMoreThanTheirSeparateStudies(String limitState) throws IOException {
    // The other model never runs. With it declared, each study draws the same random numbers as the
    // joint one.
    String models = strength() + buckling();
    int separate =
        run(study("one", models, "limit_state: 1.5 - stress"), "auto").get("solver_runs").asInt()
            + run(study("other", models, "limit_state: 1.55*factor - 1"), "auto")
                .get("solver_runs")
                .asInt();
    Path both = study("both", models, "limit_state: " + limitState);

    JsonNode result = run(both, "auto");

    assertThat(result.get("pf").asDouble()).isCloseTo(tail(1.5) + tail(1.55), withinPercentage(5));
    assertThat(result.get("solver_runs").asInt()).isLessThanOrEqualTo(separate);
    assertThat(Cases.warnings(result)).isEmpty();
    assertThat(run(both, "auto").get("solver_runs").asInt()).isZero();
  }

  @Test
  void aModelThatIsNotInDoubtGetsFewerRuns() throws IOException {
    Path study =
        study("both", strength() + buckling(), "limit_state: min(1.5 - stress, 9*factor - 1)");

    assertThat(run(study, "auto").get("pf").asDouble()).isCloseTo(tail(1.5), withinPercentage(5));
    assertThat(runsWith("factor")).isLessThan(runsWith("stress"));
  }

  private long runsWith(String output) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("both.limen/runs.csv"));
    int column = List.of(lines.get(0).split(",", -1)).indexOf(output);
    return lines.stream().skip(1).filter(line -> !line.split(",", -1)[column].isEmpty()).count();
  }

  @ParameterizedTest
  @CsvSource({"form, 0.002", "auto, 0.015", "fosm, 1"})
  void oneFormulaMayJoinTheOutputsOfBoth(String method, double tolerance) throws IOException {
    Path study = study("both", strength() + buckling(), "limit_state: 1.8*factor - stress");

    assertThat(run(study, method).get("beta").asDouble())
        .isCloseTo(Math.log(1.8) / (2 * SIGMA), within(tolerance));
  }

  @Test
  void aStepInAnotherModelsVariableCostsNoRun() throws IOException {
    JsonNode result =
        run(study("both", strength() + buckling(), "limit_state: 1.8*factor - stress"), "fosm");

    assertThat(result.get("solver_runs").asInt())
        .isEqualTo(result.get("evaluations").asInt() / 2 + 1);
  }

  @Test
  void anEditToOneDeckKeepsTheOthersRunsAndTheBudgetIsShared() throws IOException {
    Path study =
        study(
            "both",
            strength() + buckling(),
            "limit_state: {yield: 1.5 - stress, buckle: 1.55*factor - 1}");
    assertThat(
            Cli.run("run", study, "--max-runs", 25, "--workers", 1, "--json")
                .exitedWith(3)
                .analysis(0)
                .get("solver_runs")
                .asInt())
        .isEqualTo(25);
    model("buckling", "factor", "1.01*${c}/${d}");

    Cli.run("cache", "prune", study, "--outdated").exitedWith(0);

    assertThat(Cli.run("cache", study).out())
        .contains(runsWith("stress") + " runs in")
        .doesNotContain("outdated");
  }

  @Test
  void checkTheAuditAndTheDesignPointCoverEachModel() throws IOException {
    Path study = study("both", strength() + buckling(), "limit_state: 1.8*factor - stress");

    assertThat(Cli.run("check", study, "--json").exitedWith(0).json().get("outputs").toString())
        .isEqualTo("{\"stress\":1.0,\"factor\":1.0}");
    JsonNode results =
        Cli.run("run", study, "--method", "form", "--workers", 4, "--json").exitedWith(0).json();
    assertThat(results.at("/audit/solvers").findValuesAsText("model"))
        .containsExactly("strength", "buckling");
    assertThat(
            folder
                .resolve("both.limen")
                .resolve(results.get("design_point_deck").asText())
                .resolve("buckling/buckling.awk"))
        .exists();
  }

  @Test
  void aModelThatOnlyCollapsesCounts() throws IOException {
    String fire = model("fire", "sag", "1").replace("adapter", "on_failure: fail, adapter");
    Files.writeString(
        folder.resolve("fire.awk"),
        "BEGIN { if (${c} > 1.3) print \"limen: no answer\"; else print ${c} > \"out\" }\n");

    JsonNode result = run(study("both", strength() + fire, "limit_state: 1.5 - stress"), "auto");

    assertThat(result.get("pf").asDouble())
        .isCloseTo(
            tail(1.5) + StandardNormal.survival(Math.log(1.3) / SIGMA + SIGMA / 2),
            withinPercentage(5));
  }

  @Test
  void mistakesNameTheirModel() throws IOException {
    assertThat(
            Cli.run(
                    "check",
                    study("s", strength() + model("fire", "stress", "${c}"), "limit_state: stress"))
                .exitedWith(2)
                .err())
        .contains("models.fire.outputs.stress", "also an output");
    assertThat(
            Cli.run(
                    "check",
                    study(
                        "s",
                        strength() + model("fire", "sag", "${c} +* 1"),
                        "limit_state: stress - sag"))
                .exitedWith(4)
                .err())
        .contains("model fire");
    assertThat(
            Cli.run("check", study("s", strength() + buckling(), "limit_state: stress"))
                .exitedWith(0)
                .err())
        .contains("no output of this model");
    assertThat(
            Cli.run("check", study("s", "  adapter: calculix\n", "limit_state: a"))
                .exitedWith(2)
                .err())
        .contains("each model needs a name");
  }
}
