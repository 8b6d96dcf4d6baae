package dev.limen.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Warnings that were written without codes keep their meaning. */
class ReleasedWarningsTest {
  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    Fixtures.copy("b128cf6", folder);
  }

  @ParameterizedTest
  @CsvSource({
    "trusted, trusted, The calculation can be trusted",
    "warned, care, Use the result with care",
    "gumbel, care, Use the result with care",
    "placeholder, do_not_sign, Do not sign this result yet"
  })
  void resultsKeepTheVerdictThatTheyHad(String name, String level, String sentence)
      throws IOException {
    Path results = folder.resolve("results").resolve(name);
    JsonNode recorded = Fixtures.json(results.resolve("results.json"));

    JsonNode read = Cli.run("status", "--json", results).exitedWith(0).json().required("results");
    Cli.run("report", results).exitedWith(0);

    assertThat(read.at("/verdict/level").asText()).isEqualTo(level);
    assertThat(results.resolve("report.html")).content().contains("<h2>" + sentence);
    assertThat(read.get("warnings")).isEqualTo(recorded.get("warnings"));
    assertThat(read.at("/analyses/0/warnings")).isEqualTo(recorded.at("/analyses/0/warnings"));
  }

  @Test
  void aStoredComplaintIsStillKnownAndAStoredWarningKeepsItsOutput() throws IOException {
    JsonNode found = diagnosticsAfter("", "");

    assertThat(found.findValuesAsText("code")).contains("solver_message");
    assertThat(found.findValuesAsText("subject")).contains("total").doesNotContain("first");
    assertThat(found.toString()).contains("the mesh is coarse", "adds up its rows");
  }

  @Test
  void aStoredComplaintCanBeAcceptedAndAnotherOutputsWarningIsLeftOut() throws IOException {
    JsonNode found = diagnosticsAfter("  total: .*", "accept_messages: [mesh is coarse]");

    assertThat(found).isEmpty();
  }

  private JsonNode diagnosticsAfter(String pattern, String replacement) throws IOException {
    Path study = folder.resolve("warned.yaml");
    Files.writeString(study, Files.readString(study).replaceFirst(pattern, replacement));
    JsonNode analysis = Cli.run("run", "--json", study).exitedWith(0).analysis(0);
    assertThat(Fixtures.solverStarts(folder)).isZero();
    return analysis.required("diagnostics");
  }
}
