package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.analysis.result.ResultFolder;
import dev.limen.analysis.result.StudyResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release has written, every later one must open: never change the files of format 1. */
class SavedResultsTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/results/format-1");

  @TempDir Path folder;

  @BeforeEach
  void copyTheSavedFiles() throws IOException {
    for (String name : List.of("results.json", "runs.csv")) {
      Files.copy(FORMAT_1.resolve(name), folder.resolve(name));
    }
  }

  @Test
  void format1OpensWhole(@TempDir Path copy) throws IOException {
    ResultFolder saved = new ResultFolder(folder);
    StudyResult result = saved.readResults();

    new ResultFolder(copy).write(result, saved.readRuns(result));

    assertKept(json(folder), json(copy), "");
    assertThat(copy.resolve("runs.csv")).hasSameTextualContentAs(folder.resolve("runs.csv"));
  }

  private static JsonNode json(Path folder) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("results.json").toFile());
  }

  /** Later releases may add fields, but not lose or change one. */
  private static void assertKept(JsonNode saved, JsonNode read, String place) {
    JsonNode value = saved.at(place);
    if (value.isObject()) {
      value.fieldNames().forEachRemaining(name -> assertKept(saved, read, place + "/" + name));
    } else if (value.isArray()) {
      IntStream.range(0, value.size()).forEach(i -> assertKept(saved, read, place + "/" + i));
    } else {
      assertThat((Object) read.at(place)).as(place).isEqualTo(value);
    }
  }

  @Test
  void format1GivesAStatusAndAReport() {
    assertThat(Cli.run("status", folder).exitedWith(0).out())
        .contains("form (sqp): converged", "meets the target", "Last estimate");
    Cli.run("report", folder).exitedWith(0);
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("What-if curves", "Series system", "Runs without an answer");
  }

  @ParameterizedTest
  @ValueSource(strings = {"warnings", "status", "audit", "design_points", "points", "sha256"})
  void resultsThatLackAFieldAreCalledDamaged(String field) throws IOException {
    replace("results.json", '"' + field + '"', "\"lost\"");

    for (String command : List.of("status", "report")) {
      assertThat(Cli.run(command, folder).exitedWith(2).err()).contains("the file is damaged");
    }
  }

  @Test
  void damagedProgressIsIgnored() throws IOException {
    Files.writeString(folder.resolve("progress.json"), "{}");

    assertThat(Cli.run("status", folder).exitedWith(0).out()).contains("The last results");
  }

  @Test
  void theRunsOfOtherVariablesAreNotPlotted() throws IOException {
    replace("runs.csv", "analysis,fy,F,", "analysis,F,fy,");

    assertThat(Cli.run("report", folder).exitedWith(2).err()).contains("not the table");
  }

  @Test
  void aVariableMayHaveTheNameOfAColumn() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("s.yaml"),
            "variables: {status: {distribution: normal, mean: 3, std: 1}}\nlimit_state: status");

    Cli.run("run", study, "--method", "form", "--out", folder).exitedWith(0);

    assertThat(folder.resolve("runs.csv"))
        .content()
        .startsWith("analysis,status (value),limit_state,status,");
    Cli.run("report", folder).exitedWith(0);
  }

  private void replace(String file, String from, String to) throws IOException {
    Files.writeString(
        folder.resolve(file), Files.readString(folder.resolve(file)).replace(from, to));
  }
}
