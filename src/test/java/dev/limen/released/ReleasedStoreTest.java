package dev.limen.released;

import static dev.limen.released.Fixtures.column;
import static dev.limen.released.Fixtures.solverStarts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Run stores that the released build wrote spare today's build every run that they hold. */
class ReleasedStoreTest {
  private static final Path RECORDED = Fixtures.path("results/study");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bar", "another folder/with spaces"})
  void aFinishedStudyGivesTheSameFiguresWithoutASolverStart(String place) throws IOException {
    Path bar = Fixtures.copy("bar", folder.resolve(place));

    Cli run = Cli.run("run", "--json", bar.resolve("study.yaml")).exitedWith(0);

    assertThat(solverStarts(bar)).isZero();
    JsonNode recorded = Fixtures.json(RECORDED.resolve("results.json")).required("analyses");
    assertThat(run.json().required("analyses")).hasSize(4);
    for (int i = 0; i < recorded.size(); i++) {
      assertSameFigures(run.analysis(i), recorded.get(i));
    }
    assertThat(run.json().at("/audit/solver/version").asText()).isEqualTo("1.0");
    List<Map<String, String>> runs = Fixtures.runs(bar.resolve("study.limen"));
    assertThat(column(runs, "source")).containsOnly("store");
    assertThat(column(runs, "run"))
        .containsExactlyInAnyOrderElementsOf(column(Fixtures.runs(RECORDED), "run"));
    assertThat(runs)
        .filteredOn(row -> "no_answer".equals(row.get("status")))
        .hasSize(6)
        .allSatisfy(row -> assertThat(row.get("complaint")).contains("NO EQUILIBRIUM"));
  }

  private static void assertSameFigures(JsonNode actual, JsonNode recorded) {
    assertThat(actual.required("solver_runs").asInt()).isZero();
    for (String field : List.of("method", "status", "evaluations", "failed_runs")) {
      assertThat(actual.get(field)).as(field).isEqualTo(recorded.get(field));
    }
    for (String field : List.of("/pf", "/beta", "/interval/0", "/interval/1", "/design_point/P")) {
      assertThat(actual.at(field).asDouble())
          .as("%s of %s", field, recorded.get("method"))
          .isCloseTo(recorded.at(field).asDouble(), withinPercentage(1e-6));
    }
  }

  @Test
  void aNewOutputIsReadFromTheKeptFiles() throws IOException {
    Path bar = Fixtures.copy("bar", folder);

    Cli run = Cli.run("run", "--json", bar.resolve("new-output.yaml")).exitedWith(0);

    assertThat(solverStarts(bar)).isZero();
    assertThat(run.analysis(0).required("pf"))
        .isEqualTo(Fixtures.json(RECORDED.resolve("results.json")).at("/analyses/3/pf"));
    assertThat(Fixtures.runs(bar.resolve("new-output.limen")))
        .filteredOn(row -> "answered".equals(row.get("status")))
        .hasSize(55) // The samples that have an answer, and the means.
        .allSatisfy(
            row ->
                assertThat(200 * Double.parseDouble(row.get("stretch")))
                    .isCloseTo(Double.parseDouble(row.get("stress")), withinPercentage(1e-6)));
  }

  @Test
  void storedRunsAreListedExportedAndGiveBackTheirDecks() throws IOException {
    Path study = Fixtures.copy("bar", folder).resolve("study.yaml");
    List<String> names = column(Fixtures.runs(RECORDED), "run");

    String listed = Cli.run("cache", "list", study).exitedWith(0).out();
    var exported = Fixtures.rows(Cli.run("cache", "export", study).exitedWith(0).out());
    Cli.run("cache", "deck", study, "4ff81c00f9a3", "--to", folder.resolve("deck")).exitedWith(0);

    List<String> shortNames = names.stream().map(name -> name.substring(0, 12)).toList();
    assertThat(listed).contains(shortNames).doesNotContain("outdated");
    assertThat(column(exported, "run")).containsExactlyInAnyOrderElementsOf(shortNames);
    assertThat(column(exported, "status")).containsOnly("answered", "no_answer");
    assertThat(exported.get(0))
        .containsKeys("finished", "seconds", "complaint")
        .containsAllEntriesOf(
            Map.of("deck", "current", "A", "2.0", "P", "100.0", "stress", "50.0"));
    assertThat(folder.resolve("deck/BAR.IN")).hasContent("load 100.0\narea 2.0\n");
    assertThat(solverStarts(folder)).isZero();
  }

  @Test
  void autoLearnsFromTheStoredRuns() throws IOException {
    Path stored = Fixtures.copy("bar", folder.resolve("stored"));
    Path fresh = Fixtures.copy("bar", folder.resolve("fresh"));
    Files.move(fresh.resolve("store"), fresh.resolve("unused"));

    Cli run = Cli.run("run", "--json", stored.resolve("auto.yaml")).exitedWith(0);
    Cli.run("run", fresh.resolve("auto.yaml")).exitedWith(0);

    assertThat(run.analysis(0).required("beta").asDouble()).isCloseTo(1.41, within(0.1));
    assertThat(solverStarts(stored)).isLessThan(solverStarts(fresh));
  }

  @Test
  void aBudgetThatWasSpentStaysSpent() throws IOException {
    Path bar = Fixtures.copy("bar", folder);
    Path results = Files.createDirectory(bar.resolve("budget.limen"));
    Files.move(bar.resolve("budget-store"), results.resolve("store"));

    Cli run = Cli.run("run", "--json", bar.resolve("budget.yaml")).exitedWith(3);

    assertThat(run.analysis(0).required("status").asText()).isEqualTo("budget_exhausted");
    assertThat(solverStarts(bar)).isZero();
  }

  @Test
  void aStoreOfANewerFormatIsRefusedAndLeftUntouched() throws IOException, SQLException {
    Path bar = Fixtures.copy("bar", folder);
    Path database = bar.resolve("store/runs.sqlite");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database);
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA user_version = 1000");
    }
    byte[] before = Files.readAllBytes(database);

    Cli run = Cli.run("run", bar.resolve("study.yaml")).exitedWith(4);

    assertThat(run.err() + run.out()).contains("format 1000");
    assertThat(database).hasBinaryContent(before);
    assertThat(solverStarts(bar)).isZero();
  }

  /** These stores keep no result files: deck hash, output keys and rules must all match. */
  @ParameterizedTest
  @ValueSource(strings = {"calculix", "opensees", "openseespy", "command"})
  void aRunOfEachAdapterIsFoundWithAllItsOutputs(String adapter) throws IOException {
    Path model = Fixtures.copy("decks/" + adapter, folder.resolve("my model"));
    JsonNode recorded = Fixtures.json(model.resolve("check.json")).required("outputs");

    Cli stored = Cli.run("check", "--json", model.resolve("study.yaml")).exitedWith(0);

    assertThat(solverStarts(model)).isZero();
    assertThat(stored.json().get("outputs")).isEqualTo(recorded);

    Files.move(model.resolve("store"), folder.resolve("unused"));
    Cli fresh = Cli.run("check", "--json", model.resolve("study.yaml")).exitedWith(0);

    assertThat(solverStarts(model)).isOne();
    assertThat(fresh.json().get("outputs")).isEqualTo(recorded);
  }
}
