package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final String FORM = "limit_state: R - c*S\nanalyses: [{method: form}]\n";

  @TempDir Path folder;

  @Test
  void writesThePromisedFilesAndFields() throws IOException {
    Cli call = Cli.run("run", Studies.formula(folder, FORM), "--json").exitedWith(0);

    JsonNode form = call.analysis(0);
    assertThat(call.json().get("format").asInt()).isEqualTo(1);
    assertThat(call.json().get("study").asText()).isEqualTo("bar");
    assertThat(form.fieldNames())
        .toIterable()
        .contains(
            "method",
            "algorithm",
            "status",
            "beta",
            "pf",
            "interval",
            "design_point",
            "importance",
            "iterations",
            "evaluations",
            "solver_runs",
            "cache_hits",
            "failed_runs",
            "warnings");
    assertThat(form.get("beta").asDouble()).isCloseTo(3, within(1e-4));
    assertThat(form.at("/design_point/R").asDouble()).isCloseTo(19.6, within(1e-2));
    assertThat(form.at("/importance/S").asDouble()).isCloseTo(0.64, within(1e-3));
    assertThat(form.at("/history/0/point/S").asDouble()).isCloseTo(19.6, within(1e-2));
    Path out = folder.resolve("bar.limen");
    assertThat(out.resolve("results.json")).content().isEqualToNormalizingNewlines(call.out());
    assertThat(out.resolve("report.html")).isNotEmptyFile();
    assertThat(out.resolve("limen.log"))
        .content()
        .containsPattern("(?m)^\\d{4}-\\d\\d-\\d\\dT.* converged");
    assertThat(Files.readAllLines(out.resolve("runs.csv")))
        .hasSize(1 + form.get("evaluations").asInt());
  }

  @Test
  void printsAShortSummary() throws IOException {
    Cli call = Cli.run("run", Studies.formula(folder, FORM + "target_beta: 3.8")).exitedWith(0);

    assertThat(call.out())
        .contains("form (sqp): converged", "1.35e-3", "3.000", "64.0%", "fail against beta 3.8");
    assertThat(call.err()).contains("form (sqp) starts").doesNotContain("\r");
  }

  @ParameterizedTest
  @CsvSource({"2.5, pass", "3, undecided", "3.5, fail"})
  void judgesTheWholeIntervalAgainstTheTarget(double target, String verdict) throws IOException {
    Path study = Studies.formula(folder, FORM + "target_beta: " + target);

    JsonNode sampled =
        Cli.run("run", study, "--method", "monte_carlo", "--json").exitedWith(0).analysis(0);

    assertThat(sampled.get("target").asText()).isEqualTo(verdict);
  }

  @Test
  void aSpentBudgetLeavesALastEstimateAndNoResult() throws IOException {
    Path study = Studies.formula(folder, FORM);

    JsonNode cut =
        Cli.run("run", study, "--method", "monte_carlo", "--max-runs", "2e4", "--json")
            .exitedWith(3)
            .analysis(0);

    assertThat(cut.get("status").asText()).isEqualTo("budget_exhausted");
    assertThat(cut.get("pf").isNull() && cut.get("beta").isNull()).isTrue();
    assertThat(cut.get("evaluations").asInt()).isEqualTo(20_000);
    assertThat(cut.at("/last_estimate/pf").asDouble()).isCloseTo(1.35e-3, withinPercentage(60));
  }

  @Test
  void oneAnalysisFailingDoesNotStopTheNext() throws IOException {
    Path study =
        Studies.formula(
            folder, "limit_state: R^2 - S^2\nanalyses: [{method: sorm, max_iterations: 1}, form]");

    Cli call = Cli.run("run", study, "--json").exitedWith(3);

    assertThat(call.analysis(0).get("status").asText()).isEqualTo("not_converged");
    assertThat(call.analysis(1).get("beta").asDouble()).isCloseTo(3, within(1e-3));
  }

  @Test
  void warnsOfALimitStateWithTheWrongSign() throws IOException {
    Cli call =
        Cli.run("run", Studies.formula(folder, "limit_state: S - R\nanalyses: [monte_carlo]"));

    assertThat(call.exitedWith(0).out()).contains("more likely than not", "with care");
  }

  @Test
  void importanceSamplingGivesNoFigureWhenEverythingFails() throws IOException {
    Path study = Studies.formula(folder, "limit_state: 0\nanalyses: [importance_sampling]");

    assertThat(Cli.run("run", study).exitedWith(3).out()).contains("Most samples fail");
  }

  @Test
  void samplesDoNotDependOnTheWorkers() throws IOException {
    Path study = Studies.formula(folder, "limit_state: R - S\nanalyses: [monte_carlo]");

    assertThat(Cli.run("run", study, "--workers", 3, "--json").analysis(0))
        .isEqualTo(Cli.run("run", study, "--workers", 1, "--json").analysis(0))
        .isNotEqualTo(Cli.run("run", study, "--seed", 2, "--json").analysis(0));
  }

  @Test
  void aQueueGoesOnPastABadStudyAndEndsWithATable() throws IOException {
    Path good = Studies.formula(folder, FORM);
    Path copy = Files.copy(good, folder.resolve("copy.yaml"));
    Path bad = Files.writeString(folder.resolve("bad.yaml"), "limit_state: 1");

    Cli call = Cli.run("run", bad, good, copy).exitedWith(2);

    assertThat(call.out())
        .containsPattern("bad.yaml.*not run")
        .containsPattern("copy.yaml.*converged.*3.000");
    assertThat(folder.resolve("bar.limen/results.json")).exists();
    assertThat(folder.resolve("bar-2.limen/results.json")).exists();
  }

  @Test
  void resultsOfANewerFormatAreRefusedAndLeftUntouched() throws IOException {
    Path study = Studies.formula(folder, FORM);
    Path results = Files.createDirectory(folder.resolve("bar.limen")).resolve("results.json");
    Files.writeString(results, "{\"format\": 2, \"analyses\": 7}");

    for (String command : new String[] {"run", "report", "status", "compare"}) {
      assertThat(Cli.run(command, study).exitedWith(2).err()).contains("format 2", "Upgrade");
    }
    assertThat(results).hasContent("{\"format\": 2, \"analyses\": 7}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method from | Did you mean 'form'?",
        "--method subset --algorithm hlrf | goes with form or sorm",
        "--workers 0 | --workers",
        "--max-runs many | not a whole number",
        "--seed 1.5 | not a whole number",
        "--out pom.xml | results need a folder",
        "--out pom.xml/night | results need a folder",
        "--jsn | --json"
      })
  void explainsABadFlag(String flags, String message) throws IOException {
    Object[] arguments =
        ("run\n" + Studies.formula(folder, FORM) + "\n" + flags.replace(' ', '\n'))
            .lines()
            .toArray();

    assertThat(Cli.run(arguments).exitedWith(2).err())
        .contains(message)
        .doesNotContain("Exception");
  }

  @Test
  void aNameBeyondAsciiRunsInTheCLocale() throws IOException, InterruptedException {
    Path study = Studies.formula(folder, FORM);
    Files.writeString(study, Files.readString(study).replace("name: bar", "name: Träger"));
    Path log = folder.resolve("log");
    ProcessBuilder call =
        new ProcessBuilder(Cli.command("run", study))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    call.environment().put("LC_ALL", "C");

    assertThat(call.start().waitFor())
        .as(Files.readString(log, StandardCharsets.ISO_8859_1))
        .isZero();
  }

  @Test
  void helpHasAnExample() {
    assertThat(Cli.run("--help").exitedWith(0).out()).contains("limen run study.yaml");
    assertThat(Cli.run("run", "--help").exitedWith(0).out()).contains("--max-runs", "Exit codes");
    assertThat(Cli.run().exitedWith(2).err()).contains("Usage");
  }

  @Test
  void comparePrintsOneTable() {
    Cli call =
        Cli.run(
                "compare",
                "examples/benchmarks/quartic.yaml",
                "--algorithm",
                "sqp,hlrf",
                "--out",
                folder)
            .exitedWith(3);

    assertThat(call.out())
        .containsPattern("form \\(sqp\\) +converged +2.365")
        .containsPattern("form \\(hlrf\\) +not_converged +- ");
  }
}
