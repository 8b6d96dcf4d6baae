package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole studies on the real ccx whose files do not hold the quantity that they ask for. */
class AskedQuantityTest {
  @TempDir Path folder;

  private Path study(String name) throws IOException {
    Requires.program("ccx");
    return Cases.copy(name, folder);
  }

  private static JsonNode run(Path study) {
    return Cli.run("run", study, "--workers", 1, "--json").exitedWith(0).json();
  }

  /** Each β is exact: its limit state is linear in normal variables, or in their logarithms. */
  @ParameterizedTest
  @CsvSource({
    "axisymmetric-force, 2.343, ",
    "shell-stress-gauss, 2.674, element 1",
    "shell-stress-inside, 2.429, element 1",
    "frd-set-drops-shells, 2.429, element 101"
  })
  void theStudyFindsTheExactBeta(String name, double beta, String hotSpot) throws IOException {
    JsonNode result = run(study(name));

    assertThat(result.at("/analyses/0/beta").asDouble()).isCloseTo(beta, within(0.02));
    assertThat(result.at("/analyses/0/hot_spots/peak/0/place").textValue()).isEqualTo(hotSpot);
    assertThat(result.at("/verdict/level").asText()).isEqualTo("trusted");
  }

  @ParameterizedTest
  @CsvSource({
    "section-force-x-is-local, fx, 50000",
    "section-force-x-is-local, mz, 80000",
    "section-moment-at-joint, M, 1e6",
    "section-moment-at-joint, Marm, 1e6",
    "section-moment-at-joint, Narm, 0",
    "section-moment-at-joint, V, 1000"
  })
  void sectionForcesAreThoseOfStatics(String name, String output, double value) throws IOException {
    JsonNode check = Cli.run("check", "--json", study(name)).exitedWith(0).json();

    assertThat(check.at("/outputs/" + output).asDouble())
        .isCloseTo(value, within(1e-3 + 1e-4 * value));
    assertThat(Cases.warnings(check)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"shell-stress-2d, OUTPUT=3D", "truss-section-forces, *EL PRINT"})
  void aFileWithoutTheQuantityIsRefusedWithTheCardToWrite(String name, String card)
      throws IOException {
    assertThat(Cli.run("check", study(name)).exitedWith(2).err()).contains(card);
  }

  @Test
  void localAxesInAFrdFileKeepTheResultFromBeingSigned() throws IOException {
    JsonNode check = Cli.run("check", "--json", study("frd-local-axes")).exitedWith(0).json();

    assertThat(check.at("/diagnostics/0/code").asText()).isEqualTo("local_axes");
    assertThat(check.at("/diagnostics/0/severity").asText()).isEqualTo("do_not_sign");
    assertThat(check.at("/diagnostics/0/subject").asText()).isEqualTo("frd");
    assertThat(check.get("diagnostics")).hasSize(1);
  }

  /** Node 3 is a corner of the geometry, and 31 one that the mesher places. */
  @ParameterizedTest
  @CsvSource({
    "'node: 31', true",
    "'set: TYPED, reduce: min', true",
    "'node: 3', false",
    "'set: WALL, reduce: min', false"
  })
  void aNumberOnAMeshThatChangesIsCaught(String place, boolean caught) throws IOException {
    Requires.program("gmsh");
    Path study = Cases.edit(study("remeshed-node"), "node: 31", place);
    Cases.edit(study, "run: {max_runs: 80}", "analyses: [{method: monte_carlo, samples: 4}]");
    Cases.edit(folder.resolve("model.inp"), "*MATERIAL", "*NSET, NSET=TYPED\n31\n*MATERIAL");
    Cases.edit(folder.resolve("model.inp"), "*END STEP", "*NODE PRINT, NSET=TYPED\nU\n*END STEP");

    JsonNode result = Cli.run("run", study, "--workers", 1, "--json").json();

    assertThat(result.at("/analyses/0/solver_runs").asInt()).isGreaterThan(1);
    assertThat(result.findValuesAsText("code").contains("number_on_changing_mesh"))
        .isEqualTo(caught);
  }
}
