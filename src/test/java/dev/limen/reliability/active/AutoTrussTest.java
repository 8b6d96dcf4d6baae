package dev.limen.reliability.active;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default method on the 23-bar truss, through the command line and the real CalculiX. */
class AutoTrussTest {
  private static final Path EXAMPLE = Path.of("examples", "truss");

  /** The references come from importance sampling of the truss's closed form. */
  private static final double PF = 1.518e-3;

  private static final double PF_AT_LOWER_LIMIT = 8.81e-3;
  private static final double PF_AT_HEAVIER_LOAD = 1.951e-3;

  @TempDir Path folder;
  private String study;

  @BeforeEach
  void copyExample() throws IOException {
    Requires.program("ccx");
    Files.copy(EXAMPLE.resolve("truss.inp"), folder.resolve("truss.inp"));
    study = Files.readString(EXAMPLE.resolve("study.yaml"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void takesAtMostSeventyRunsAndAThirdAsManyForANewLimit(int workers) throws IOException {
    int first = runsToFind(PF, analyse(study, workers));
    int second =
        runsToFind(
            PF_AT_LOWER_LIMIT, analyse(study.replace("limit: 0.12", "limit: 0.11"), workers));

    assertThat(first).isLessThanOrEqualTo(70);
    assertThat(second).isLessThanOrEqualTo(first / 3);
  }

  @Test
  void takesAThirdAsManyRunsForAHeavierLoad() throws IOException {
    String heavier =
        study.replace(
            "P3: {distribution: gumbel, mean: 50000", "P3: {distribution: gumbel, mean: 52500");

    int first = runsToFind(PF, analyse(study, 1));
    int second = runsToFind(PF_AT_HEAVIER_LOAD, analyse(heavier, 1));

    assertThat(second).isLessThanOrEqualTo(first / 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void tenLimitsTakeAtMostTwiceTheRunsOfOne(int workers) throws IOException {
    String sweep =
        """
        analyses:
          - method: auto
            sweep:
              constant: limit
              values: [0.1, 0.1044, 0.1089, 0.1133, 0.1178, 0.1222, 0.1267, 0.1311, 0.1356, 0.14]
        """;

    int one = runsToFind(PF, analyse(study.replace("name: truss", "name: single"), workers));
    JsonNode ten = analyse(study + sweep, workers);

    assertThat(ten.required("solver_runs").asInt()).isLessThanOrEqualTo(2 * one);
  }

  private JsonNode analyse(String text, int workers) throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), text);
    return Cli.run("run", file, "--json", "--workers", workers).exitedWith(0).analysis(0);
  }

  private static int runsToFind(double pf, JsonNode analysis) {
    assertThat(analysis.required("method").asText()).isEqualTo("auto");
    assertThat(analysis.required("pf").asDouble()).isCloseTo(pf, withinPercentage(5));
    return analysis.required("solver_runs").asInt();
  }
}
