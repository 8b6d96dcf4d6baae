package dev.limen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the examples that need a solver, as a user would. */
class SolverExamplesTest {
  @TempDir Path folder;

  private JsonNode form(String example) {
    return Cli.formOfExample(example, folder);
  }

  /** The indices with two decimals have no closed form: they guard against change. */
  @ParameterizedTest
  @CsvSource({
    "cantilever, ccx, 3.0566, 0.002",
    "truss, ccx, 3.172, 0.002",
    "buckling, ccx, 3.059, 0.005",
    "two-decks, ccx, 2.845, 0.005",
    "plastic-link, ccx, 2.64, 0.02",
    "opensees-truss, OpenSees, 3.172, 0.002",
    "opensees-pushover, OpenSees, 2.61, 0.02",
    "opensees-earthquake, OpenSees, 2.46, 0.02",
    "own-solver, python3, 3.101, 0.002"
  })
  void anExampleGivesItsIndexAndWarnsOfNothingButCollapse(
      String example, String program, double beta, double tolerance) {
    Requires.program(program);

    JsonNode result = form(example);

    assertThat(result.get("beta").asDouble()).isCloseTo(beta, within(tolerance));
    assertThat(result.get("solver_runs").asInt()).isBetween(1, 60);
    assertThat(result.get("warnings"))
        .allMatch(warning -> warning.asText().contains("counted as failure"));
  }

  @ParameterizedTest
  @CsvSource({"openseespy.opensees", "opensees"})
  void theTrussHasTheSameIndexInPython(String module) throws Exception {
    copy("openseespy-truss");
    Path script = folder.resolve("truss.py");
    Files.writeString(script, Files.readString(script).replace("openseespy.opensees", module));

    Cli run = Cli.run("run", OpenSeesPy.useIn(folder.resolve("study.yaml")), "--json");

    assertThat(run.exitedWith(0).analysis(0).get("beta").asDouble())
        .isCloseTo(3.172, within(0.002));
  }

  /** With the mean load raised, a small sample holds points that collapse. */
  @ParameterizedTest
  @CsvSource({
    "plastic-link, ccx, 30000, 42000, *ERROR",
    "opensees-pushover, OpenSees, 190000, 280000, analyze failed"
  })
  void collapseIsCountedBoundedOrFatal(
      String example, String program, String mean, String raised, String complaint)
      throws IOException {
    Requires.program(program);
    String study =
        copy(example)
            .replace("mean: " + mean, "mean: " + raised)
            .replace("{method: form}", "{method: monte_carlo, samples: 24}");

    JsonNode fail = run(study, "fail").analysis(0);
    JsonNode bound = run(study, "bound").analysis(0);
    Cli stop = run(study, "stop");

    assertThat(fail.get("failed_runs").asInt()).isPositive();
    assertThat(fail.get("interval").get(0).asDouble())
        .isGreaterThan(interval(bound).get(0).asDouble());
    assertThat(fail.get("interval").get(1).asDouble())
        .isCloseTo(interval(bound).get(1).asDouble(), within(1e-9));
    assertThat(bound.get("solver_runs").asInt()).isZero();
    assertThat(stop.exitedWith(4).err()).contains(complaint);
  }

  private static JsonNode interval(JsonNode analysis) {
    return analysis.hasNonNull("interval")
        ? analysis.get("interval")
        : analysis.get("last_estimate").get("interval");
  }

  private String copy(String example) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("examples", example))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, folder.resolve(file.getFileName().toString()));
      }
    }
    return Files.readString(folder.resolve("study.yaml"));
  }

  private Cli run(String study, String onFailure) throws IOException {
    return Cli.run(
        "run",
        Files.writeString(
            folder.resolve("study.yaml"),
            study.replace("on_failure: fail", "on_failure: " + onFailure)),
        "--json");
  }
}
