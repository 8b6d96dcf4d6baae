package dev.limen.cli;

import static dev.limen.cli.Cases.analyses;
import static dev.limen.cli.Cases.assertClose;
import static dev.limen.cli.Cases.awk;
import static dev.limen.cli.Cases.refusal;
import static dev.limen.cli.Cases.study;
import static dev.limen.cli.Cases.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Requires;
import dev.limen.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscreteVariablesTest {
  private static final String DAMAGE =
      """
      variables:
        R: {distribution: normal, mean: 10, std: 1}
        S: {distribution: normal, mean: 4, std: 1}
        k: {distribution: discrete, values: [0.6, 0.85, 1], probabilities: [0.01, 0.09, 0.9]}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void autoFindsRareCasesInFewEvaluations(int seed) throws IOException {
    String rest = "\nanalyses: [{method: auto, cross_check: false}]\nrun: {seed: " + seed + "}";
    JsonNode damage = analyses(folder, DAMAGE + "limit_state: R*k - S" + rest).get(0);
    JsonNode crane =
        analyses(
                folder,
                """
        variables:
          R: {distribution: normal, mean: 140, std: 20}
          Q: {distribution: gumbel, mean: 100, std: 20}
          crane: {distribution: discrete, values: [0, 1], probabilities: [0.98, 0.02]}
        limit_state: R - 50 - crane*Q"""
                    + rest)
            .get(0);

    assertClose(damage.get("pf"), 4.690e-4, 5);
    assertClose(damage.at("/design_point/R"), 9.12, 0.5);
    assertClose(crane.get("pf"), 1.2476e-2, 5);
    assertThat(List.of(damage, crane))
        .allMatch(each -> each.get("evaluations").asInt() < 100 && warnings(each).isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"form, 0.1", "sorm, 0.1", "importance_sampling, 3", "subset, 20", "monte_carlo, 15"})
  void everyMethodGivesPfAndEachValuesShare(String method, double percent) throws IOException {
    JsonNode found =
        analyses(folder, DAMAGE + "limit_state: R*k - S\nanalyses: [" + method + "]").get(0);

    assertClose(found.get("pf"), 4.690e-4, percent);
    assertThat(found.at("/value_shares/k/0/value").asText()).isEqualTo("0.6");
    assertClose(found.at("/value_shares/k/0/share"), 0.921, 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fosm", "reduced_monte_carlo"})
  void theOthersRefuseByName(String method) throws IOException {
    assertThat(refusal(folder, DAMAGE + "limit_state: R*k - S\nanalyses: [" + method + "]"))
        .contains(method + " cannot take discrete variables");
  }

  @Test
  void formCountsACaseThatCannotFailAsSafeAndSaysSo() throws IOException {
    JsonNode form =
        analyses(
                folder,
                DAMAGE + "limit_state: {a: 'if(k < 0.7, 6 - S, 1)', b: R - 5}\nanalyses: [form]")
            .get(0);

    assertClose(form.get("pf"), 0.01 * 0.02275 + 2.87e-7, 0.1);
    assertThat(warnings(form))
        .anyMatch(warning -> warning.startsWith("k = 1: a: The search found no failure"));
  }

  @Test
  void aRareCaseThatFailsInItsOwnWayIsFound() throws IOException {
    JsonNode auto =
        analyses(
                folder,
                DAMAGE
                    + awk(folder, "${R} ${S} ${k}", "$3 == 0.6 ? 12 - $1 : $1 - $2 - 1")
                    + "limit_state: y")
            .get(0);

    assertClose(auto.get("pf"), 0.01 * 0.02275 + 0.99 * 2.0348e-4, 5);
  }

  @Test
  void onlyTheChosenFileIsLaidOutAndAChangedOneIsRunAgain() throws IOException {
    Requires.program("sh");
    Files.createDirectory(folder.resolve("records"));
    Files.writeString(folder.resolve("records/a.acc"), "1.0001\n");
    Files.writeString(folder.resolve("records/b.acc"), "2.0001\n");
    Files.writeString(folder.resolve("solve.sh"), "# ${record}\necho y = `cat records/*`\n");
    String study =
        """
        variables: {record: {distribution: discrete, files: records/*.acc}, R: {distribution: normal, mean: 4, std: 1}}
        model: {adapter: command, deck: solve.sh, command: [sh, solve.sh], outputs: {y: {pattern: 'y = (\\S+)$'}}}
        limit_state: R - y
        """;

    JsonNode first = analyses(folder, study).get(0);
    Files.writeString(folder.resolve("records/a.acc"), "3.0001\n");
    JsonNode second = analyses(folder, study).get(0);

    assertClose(first.get("pf"), (0.00135 + 0.02275) / 2, 5);
    assertThat(first.get("solver_runs").asInt()).isEqualTo(2);
    assertClose(second.get("pf"), (0.15866 + 0.02275) / 2, 5);
    assertThat(second.get("solver_runs").asInt()).isEqualTo(1);
    JsonNode results = Cli.run("run", folder.resolve("study.yaml"), "--json").json();
    assertThat(
            Folders.children(
                folder
                    .resolve("study.limen")
                    .resolve(results.get("design_point_deck").asText())
                    .resolve("records")))
        .singleElement()
        .asString()
        .endsWith("a.acc");
    assertThat(folder.resolve("study.limen/report.html"))
        .content()
        .contains("Discrete variables", "records/b.acc");
  }

  @Test
  void aSuiteOfRecordsRunsOnOpenSees() {
    Requires.program("OpenSees");

    JsonNode form = Cli.formOfExample("opensees-records", folder);

    assertClose(form.get("pf"), 2.06e-3, 15);
    assertClose(form.at("/value_shares/record/1/share"), 0.81, 10);
  }
}
