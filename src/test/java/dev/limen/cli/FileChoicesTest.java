package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.refusal;
import static dev.limen.cli.Cases.study;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileChoicesTest {
  /** The files r1, r2 and r10 hold 1, 2 and 3, so they fail with Φ(−3), Φ(−2) and Φ(−1). */
  private static final double PF = 0.7 * 0.0013499 + 0.2 * 0.0227501 + 0.1 * 0.1586553;

  private static final String UNEQUAL = ", probabilities: [0.7, 0.2, 0.1]";

  @TempDir Path root;
  private Path folder;

  @BeforeEach
  void writeRecords() throws IOException {
    Requires.program("sh");
    folder = Files.createDirectory(root.resolve("study"));
    write("study/solve.sh", "echo y = `cat ${record}`");
    write("study/r1.acc", "1.000000");
    write("study/r2.acc", "2.000000");
    write("study/r10.acc", "3.000000");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text + "\n");
  }

  private static String choosing(String files) {
    return """
        variables:
          record: {distribution: discrete, files: %s}
          R: {distribution: normal, mean: 4, std: 1}
        model: {adapter: command, deck: solve.sh, command: [sh, solve.sh], outputs: {y: {pattern: 'y = (\\S+)$'}}}
        limit_state: R - y
        analyses: [form]
        """
        .formatted(files);
  }

  @Test
  void runsThatWereStoredInAnotherOrderStayWithTheirFiles() throws IOException {
    // Earlier releases took a glob in this order.
    JsonNode old = analyses(folder, choosing("[r1.acc, r10.acc, r2.acc]" + UNEQUAL)).get(0);
    JsonNode natural = analyses(folder, choosing("r*.acc" + UNEQUAL)).get(0);

    assertClose(old.get("pf"), 0.7 * 0.0013499 + 0.1 * 0.0227501 + 0.2 * 0.1586553, 0.1);
    assertClose(natural.get("pf"), PF, 0.1);
    assertThat(natural.get("solver_runs").asInt()).isZero();
    assertThat(natural.at("/value_shares/record/2/value").asText()).isEqualTo("r10.acc");
    assertClose(natural.at("/value_shares/record/2/share"), 0.1 * 0.1586553 / PF, 0.1);
  }

  @Test
  void equallyLikelyFilesAreSampledAsInEarlierReleases() throws IOException {
    String sampled = "{method: monte_carlo, samples: 300}";

    JsonNode old = analyses(folder, choosing("[r1.acc, r10.acc, r2.acc]").replace("form", sampled));
    JsonNode natural = analyses(folder, choosing("r*.acc").replace("form", sampled));

    assertThat(natural.at("/0/pf").asDouble()).isPositive().isEqualTo(old.at("/0/pf").asDouble());
  }

  @Test
  void numbersInNamesAreOrderedByTheirValues() throws IOException {
    for (String name : new String[] {"g10", "g0.2", "g0.15", "g2.5", "g2"}) {
      write("study/" + name + ".acc", "1.000000");
    }

    JsonNode check =
        Cli.run("check", study(folder, choosing("[r2.acc, g*.acc]")), "--json")
            .exitedWith(0)
            .json();

    assertThat(check.at("/variables/0/texts"))
        .map(JsonNode::asText)
        .containsExactly("r2.acc", "g0.15.acc", "g0.2.acc", "g2.acc", "g2.5.acc", "g10.acc");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      [../near/*.acc, ../far/*.acc] | '../far/a.acc' has the same name as '../near/a.acc'. Rename one
      [../near/*.acc, ../up/*.acc]  | but for the letter case
      [r1.acc, r*.acc]              | 'r1.acc' is listed twice
      [r1.acc, ./r1.acc]            | is the same file as 'r1.acc'
      """)
  void filesThatCannotBeToldApartAreRefused(String files, String message) throws IOException {
    write("near/a.acc", "1");
    write("far/a.acc", "2");
    write("up/A.acc", "3");

    assertThat(refusal(folder, choosing(files))).contains(message);
  }

  @Test
  void twoVariablesMayNotGiveOneNameToDifferentFiles() throws IOException {
    write("near/a.acc", "1");
    write("far/a.acc", "2");
    write("study/solve.sh", "echo y = `cat ${record} ${other}`");
    String other = "  other: {distribution: discrete, files: ../far/*.acc}\n  R:";

    assertThat(refusal(folder, choosing("../near/*.acc").replace("  R:", other)))
        .contains("would both be 'a.acc' in a run");
  }
}
