package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsAtTheMeansTest {
  @TempDir Path folder;

  /** The first step governs at the means with 24, but only the second can fail. */
  @Test
  void aSurrogateThatLeavesOutTheGoverningPlaceIsNotShown() throws IOException {
    Requires.program("ccx");
    String step = "*STEP\n*STATIC\n*CLOAD\n2, 1, %s\n*EL PRINT, ELSET=E\nS\n*END STEP\n";
    Files.writeString(
        folder.resolve("bar.inp"),
        "*NODE, NSET=ALL\n1, 0, 0, 0\n2, 100, 0, 0\n*ELEMENT, TYPE=T3D2, ELSET=E\n1, 1, 2\n*MATERIAL, NAME=M\n*ELASTIC\n210000, 0\n*SOLID SECTION, ELSET=E, MATERIAL=M\n1\n*BOUNDARY\n1, 1\nALL, 2, 3\n"
            + step.formatted("24")
            + step.formatted("${21.6*P}"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
        variables:
          P: {distribution: lognormal, mean: 1, cov: 0.15}
        model:
          adapter: calculix
          deck: bar.inp
          outputs:
            peak: {quantity: stress, component: xx, step: all, reduce: max_abs}
            last: {quantity: stress, component: xx, reduce: max_abs}
        limit_state: min(55 - peak, 56 - last)
        """);

    JsonNode outputs = Cli.run("run", study, "--json").exitedWith(0).analysis(0).get("outputs");

    assertThat(outputs.get("peak").path("at_means").asDouble(24)).isBetween(23.9, 24.1);
    Cases.assertClose(outputs.get("peak").get("at_design_point"), 55, 1);
    Cases.assertClose(outputs.get("last").get("at_means"), 21.6, 1);
  }
}
