package dev.limen.cli;

import static dev.limen.cli.Cases.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What init makes of decks under displacement control, with the real solvers. */
class InitCapacityTest {
  /** A cube of 10 mm that yields at 300, so that it carries 30,000. */
  private static final String CUBE =
      """
      *NODE, NSET=NALL
      1, 0, 0, 0
      2, 10, 0, 0
      3, 10, 10, 0
      4, 0, 10, 0
      5, 0, 0, 10
      6, 10, 0, 10
      7, 10, 10, 10
      8, 0, 10, 10
      *ELEMENT, TYPE=C3D8, ELSET=EALL
      1, 1, 2, 3, 4, 5, 6, 7, 8
      *NSET, NSET=FOOT
      1, 2, 3, 4
      *NSET, NSET=TOP
      5, 6, 7, 8
      *MATERIAL, NAME=STEEL
      *ELASTIC
      210000, 0.3
      *PLASTIC
      300, 0
      *SOLID SECTION, ELSET=EALL, MATERIAL=STEEL
      *BOUNDARY
      FOOT, 3, 3
      1, 1, 2
      2, 2, 2
      *STEP
      *STATIC
      0.05, 1, 1e-3, 0.05
      *BOUNDARY
      TOP, 3, 3, 0.1
      *END STEP
      """;

  @TempDir Path folder;

  private JsonNode init(String name, String deck) throws IOException {
    Requires.program(name.endsWith(".inp") ? "ccx" : "OpenSees");
    Cli.run("init", Files.writeString(folder.resolve(name), deck)).exitedWith(0);
    return new YAMLMapper().readTree(folder.resolve("study.yaml").toFile());
  }

  private JsonNode check() {
    return Cli.run("check", folder.resolve("study.yaml"), "--json").exitedWith(0).json();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TOP, 3, 3, 0.1",
        "5, 3, 3, 0.1\n6, 3, 3, 0.1\n7, 3, 3, 0.1\n8, 3, 3, 0.1",
        "TOP, 3, 3, 0.05\nFOOT, 3, 3, -0.05",
        "TOP, 3, 3, 0.1\n*NODE PRINT, NSET=TOP, TOTALS=ONLY, FREQUENCY=100\nRF",
        "TOP, 3, 3, 0.001\n*END STEP\n*STEP\n*STATIC\n0.05, 1, 1e-3, 0.05\n*BOUNDARY\nTOP, 3, 3, 0.1"
      })
  void theForceThatDrivesADeckIsItsCapacity(String push) throws IOException {
    JsonNode study = init("cube.inp", CUBE.replace("TOP, 3, 3, 0.1", push));

    assertThat(study.get("variables").fieldNames())
        .toIterable()
        .containsExactly("fy", "applied_load");
    assertThat(study.get("limit_state").asText()).isEqualTo("capacity - applied_load");
    JsonNode check = check();
    assertClose(check.at("/outputs/capacity"), 30_000, 0.1);
    assertThat(Cases.warnings(check)).singleElement().asString().contains("PLACEHOLDER");
  }

  @Test
  void aWeakerStructureFails() throws IOException {
    init("cube.inp", CUBE);

    JsonNode form = Cli.run("run", folder.resolve("study.yaml"), "--json").analysis(0);

    assertThat(form.get("beta").asDouble()).isBetween(2.0, 4.0);
    assertThat(form.at("/design_point/fy").asDouble()).isLessThan(300);
  }

  @Test
  void aSettlementOfALinearOrLoadedDeckIsAnAction() throws IOException {
    JsonNode linear = init("cube.inp", CUBE.replace("*PLASTIC\n300, 0\n", ""));
    assertThat(linear.get("variables").has("imposed")).isTrue();

    folder = Files.createDirectory(folder.resolve("loaded"));
    JsonNode loaded =
        init("cube.inp", CUBE.replace("0.1\n*END", "0.001\n*CLOAD\n7, 1, 100.\n*END"));
    assertThat(loaded.get("variables").has("imposed")).isTrue();
  }

  private String spring(String material) throws IOException {
    Cases.copy("init-pushover-control-node", folder);
    return Files.readString(folder.resolve("push.tcl"))
        .replace("Steel01 1 $strength $stiffness 0.02", material);
  }

  /** The spring breaks at twice its yield displacement, and the matrix is then singular. */
  @Test
  void aPushoverMayStopAfterItsPeak() throws IOException {
    JsonNode study =
        init(
            "push.tcl",
            spring("Steel01 2 $strength $stiffness -0.05\nuniaxialMaterial MinMax 1 2 -max 0.125"));

    assertThat(study.at("/model/outputs/capacity/reduce").asText()).isEqualTo("peak");
    assertThat(folder.resolve("study.yaml"))
        .content()
        .doesNotContain("limen: converged", "lower bound");
    assertClose(check().at("/outputs/capacity"), 100, 0.1);
  }

  @Test
  void aCurveThatStillRisesGivesTheForceAtItsEnd() throws IOException {
    init("push.tcl", spring("Steel01 1 $strength $stiffness 0.2"));

    assertThat(folder.resolve("study.yaml")).content().contains("still rose", "reduce: max_abs");
    JsonNode form =
        Cli.run("run", folder.resolve("study.yaml"), "--json").exitedWith(0).analysis(0);
    assertThat(form.get("beta").asDouble()).isBetween(2.0, 4.0);
  }
}
