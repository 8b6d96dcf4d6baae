package dev.limen.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stored stress from inside a shell, 199, is never reused for the 240 at its surface. */
class ReleasedStressTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"kept, 0", "bare, 1"})
  void aRunIsReadAgainOrElseRunAgain(String study, int starts) throws IOException {
    Path file = Fixtures.copy("b128cf6-shell", folder).resolve(study + ".yaml");

    for (int call = 0; call < 2; call++) {
      JsonNode check = Cli.run("check", "--json", file).exitedWith(0).json();

      assertThat(check.at("/outputs/peak").asDouble())
          .isCloseTo(60000 / 400.0 + 0.6 * 150, within(0.1));
      assertThat(check.at("/found_at/peak").asText()).startsWith("element 1");
      assertThat(Fixtures.solverStarts(folder)).isEqualTo(starts);
    }
  }

  @Test
  void itsOtherOutputsStillCostNoRun() throws IOException {
    Path file = Fixtures.copy("b128cf6-shell", folder).resolve("bare.yaml");
    Files.writeString(
        file, Files.readString(file).replaceAll("    peak: .*\n", "").replace("peak + 0*", ""));

    Cli.run("check", file).exitedWith(0);

    assertThat(Fixtures.solverStarts(folder)).isZero();
  }
}
