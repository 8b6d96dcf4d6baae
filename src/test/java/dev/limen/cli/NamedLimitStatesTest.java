package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedLimitStatesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"form, 0.1", "sorm, 0.1", "auto, 5", "monte_carlo, 5"})
  void reportsNamedLimitStatesAndTheirSystem(String method, double percent) throws IOException {
    Path study = Studies.formula(folder, "limit_state: {weak: R - 20.5, heavy: 14 - S}");
    double weak = StandardNormal.survival(1.5);
    double heavy = StandardNormal.survival(1);

    JsonNode system = Cli.run("run", study, "--method", method, "--json").exitedWith(0).analysis(0);

    assertThat(system.at("/limit_states/weak/pf").asDouble())
        .isCloseTo(weak, withinPercentage(percent));
    assertThat(system.at("/limit_states/heavy/pf").asDouble())
        .isCloseTo(heavy, withinPercentage(percent));
    assertThat(system.get("pf").asDouble())
        .isCloseTo(weak + heavy - weak * heavy, withinPercentage(percent));
  }

  private Cli run(String limitStates, String analysis) throws IOException {
    return Cli.run(
        "run",
        Studies.formula(folder, "limit_state: " + limitStates + "\nanalyses: [" + analysis + "]"),
        "--json");
  }

  @Test
  void fosmAddsThemUpAndSaysSo() throws IOException {
    JsonNode system = run("{weak: R - 16, heavy: 22 - S}", "fosm").exitedWith(0).analysis(0);

    assertThat(system.get("pf").asDouble())
        .isCloseTo(2 * StandardNormal.survival(3), withinPercentage(0.1));
    assertThat(system.get("warnings").toString()).contains("the sum of theirs");
  }

  @Test
  void oneThatCannotFailLeavesAutoItsSystem() throws IOException {
    JsonNode system = run("{real: R - S, never: 2 + sin(S/100)}", "auto").exitedWith(0).analysis(0);

    assertThat(system.get("pf").asDouble())
        .isCloseTo(StandardNormal.survival(3), withinPercentage(5));
    assertThat(system.at("/limit_states/never/details/beta_above").asDouble()).isEqualTo(8);
  }

  @Test
  void oneThatCannotFailStopsFormWithACure() throws IOException {
    JsonNode system = run("{real: R - S, never: 1}", "form").exitedWith(3).analysis(0);

    assertThat(system.get("message").asText()).startsWith("never: ").contains("remove it");
  }

  @Test
  void failureBetweenTwoDesignPointsIsNotTheirUnion() throws IOException {
    JsonNode system =
        run("{band: (S - 6)*(S - 16), weak: R - 1}", "{method: form, design_points: 2}")
            .exitedWith(0)
            .analysis(0);

    assertThat(system.get("pf").asDouble())
        .isCloseTo(StandardNormal.cdf(1.5) - StandardNormal.cdf(-1), withinPercentage(0.5));
  }

  @Test
  void oneThatUsesNoOutputCostsNoRun() throws IOException {
    String rest = "analyses: [form]\nlimit_state: {weak: R - load";
    Path alone = Studies.scripted(folder, "echo load = ${S}", "", rest + "}");
    long runs =
        Cli.run("run", alone, "--json").exitedWith(0).analysis(0).get("solver_runs").asLong();
    Path both = Studies.scripted(folder, "echo load = ${S}", "", rest + ", heavy: 26 - S}");

    JsonNode system =
        Cli.run("run", both, "--json", "--out", folder.resolve("fresh")).exitedWith(0).analysis(0);

    assertThat(system.at("/limit_states/heavy/beta").asDouble())
        .isCloseTo(4, withinPercentage(0.1));
    assertThat(system.get("solver_runs").asLong()).isEqualTo(runs);
    assertThat(Files.readAllLines(folder.resolve("fresh/runs.csv"))).hasSize(1 + (int) runs);
  }
}
