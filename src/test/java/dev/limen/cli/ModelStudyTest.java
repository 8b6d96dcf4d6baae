package dev.limen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.probability.StandardNormal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How a study joins its methods to a model, shown with a one-line solver. */
class ModelStudyTest {
  private static final String ECHO = "echo load = ${S}";
  private static final String FORM = "limit_state: R - load\nanalyses: [form]\n";

  /** Has no answer once the load is one standard deviation above its mean. */
  private static final String COLLAPSING = "echo load = <#if S gt 14>nan<#else>${S}</#if> at ${S}";

  private static final String SAMPLED =
      "limit_state: 40 + R - load\nanalyses: [{method: monte_carlo, samples: 200}]\n";

  @TempDir Path folder;

  @Test
  void checkPrintsOutputsAndItsRunIsTheFirstOfTheSearch() throws IOException {
    Path study = Studies.scripted(folder, ECHO, "", FORM);

    JsonNode checked = Cli.run("check", study, "--json").exitedWith(0).json();
    Cli.run("run", study).exitedWith(0);

    assertThat(checked.at("/outputs/load").asDouble()).isEqualTo(10);
    assertThat(checked.get("limit_state").asDouble()).isEqualTo(15);
    assertThat(checked.at("/estimates/0/runs").asInt()).isPositive();
    assertThat(Files.readAllLines(folder.resolve("bar.limen/runs.csv")).get(1))
        .startsWith("1,25.0,10.0,10.0,15.0,answered,store,");
  }

  @Test
  void aCorrelatedVariableOutsideTheDeckCostsNoRunAndKeepsItsPlace() throws IOException {
    Path study =
        Studies.scripted(folder, ECHO, "", FORM + "correlations: [{between: [R, S], rho: 0.5}]");

    JsonNode form = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    assertThat(form.get("beta").asDouble()).isCloseTo(15 / Math.sqrt(13), within(1e-3));
    assertThat(form.get("design_point").fieldNames()).toIterable().containsExactly("R", "S");
    assertThat(form.get("cache_hits").asInt()).isPositive();
    assertThat(form.get("solver_runs").asInt() + form.get("cache_hits").asInt())
        .isEqualTo(form.get("evaluations").asInt());
  }

  @Test
  void anOutputThatNothingUsesAndACommentCostAutoNoRun() throws IOException {
    Path study = Studies.scripted(folder, ECHO, "", "limit_state: R - load");
    JsonNode first = Cli.run("run", study, "--json").exitedWith(0).analysis(0);
    Files.writeString(
        study,
        "# Checked.\n"
            + Files.readString(study)
                .replace("outputs: {", "outputs: {same: {pattern: '= (.*)'}, "));

    JsonNode second = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    assertThat(second.get("solver_runs").asInt()).isZero();
    assertThat(second.get("pf")).isEqualTo(first.get("pf"));
  }

  @Test
  void underFailARunWithoutAnAnswerIsAFailure() throws IOException {
    Path study = Studies.scripted(folder, COLLAPSING, " on_failure: fail,", SAMPLED);

    JsonNode sampled = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    assertThat(sampled.get("pf").asDouble())
        .isCloseTo(StandardNormal.survival(1), withinPercentage(40));
    assertThat(sampled.get("pf").asDouble()).isEqualTo(sampled.get("failed_runs").asInt() / 200.0);
    assertThat(sampled.get("warnings").toString()).contains("counted as failure");
  }

  @Test
  void aModelWithoutAnAnswerAtTheMeansEndsTheStudyEvenUnderFail() throws IOException {
    Path study =
        Studies.scripted(
            folder,
            "echo ${S} load = nan",
            " on_failure: fail,",
            "limit_state: R - load\nanalyses: [monte_carlo, form]");

    Cli call = Cli.run("run", study, "--json").exitedWith(4);

    assertThat(call.err()).contains("at the means has no answer");
    assertThat(call.json().get("analyses"))
        .map(each -> each.get("status").asText())
        .containsExactly("failed", "failed");
    assertThat(call.analysis(1).get("evaluations").asInt()).isZero();
    assertThat(Cli.run("check", study).exitedWith(4).err()).contains("load is NaN");
  }

  @Test
  void theRunsThatEndAStudyAreListedWithTheirComplaints() throws IOException {
    Path study = Studies.scripted(folder, "echo no licence for ${S}; exit 1", "", SAMPLED);

    JsonNode failed = Cli.run("run", study, "--json").exitedWith(4).analysis(0);

    List<String> rows = Files.readAllLines(folder.resolve("bar.limen/runs.csv"));
    assertThat(rows.stream().filter(row -> row.contains(",broken,")))
        .isNotEmpty()
        .hasSize(failed.get("failed_runs").asInt());
    assertThat(folder.resolve("bar.limen/report.html")).content().contains("no licence for");
  }

  @Test
  void aRunIsListedWithTheLeastOfItsLimitStates() throws IOException {
    Path study =
        Studies.scripted(
            folder, ECHO, "", "limit_state: {far: 30 - load, near: R - load}\nanalyses: [form]");

    Cli.run("run", study).exitedWith(0);

    assertThat(Files.readAllLines(folder.resolve("bar.limen/runs.csv")).get(1))
        .startsWith("1,25.0,10.0,10.0,15.0,");
  }

  @Test
  void aPointWhoseDeckCannotBeWrittenIsNotRun() throws IOException {
    Path study =
        Studies.scripted(
            folder,
            "echo load = ${root}",
            "",
            "define: {root: sqrt(S)}\nlimit_state: load - 1\nanalyses: [form]");

    JsonNode form = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    assertThat(form.get("beta").asDouble()).isCloseTo(2.25, within(1e-3));
  }

  @Test
  void aSolversComplaintStaysTextInTheTableOfRuns() throws IOException {
    Files.writeString(
        folder.resolve("adapter.yaml"),
        "command: [sh, solve.sh]\nsigns: {no_answer: ['=cmd.*']}\n");
    Path study =
        Studies.scripted(folder, "echo <#if S gt 14>=cmd<#else>load = ${S}</#if>", "", SAMPLED);
    Files.writeString(
        study, Files.readString(study).replace("adapter: command", "adapter: adapter.yaml"));

    Cli.run("run", study);

    assertThat(folder.resolve("bar.limen/runs.csv"))
        .content()
        .contains("=cmd")
        .doesNotContainPattern(",\"?=");
  }

  @Test
  @Timeout(120)
  void statusFollowsAStudyFromAnotherTerminal() throws Exception {
    Path gate = folder.resolve("gate");
    Path study =
        Studies.scripted(
            folder, "until [ -e '" + gate + "' ]; do sleep 0.1; done; " + ECHO, "", FORM);
    assertThat(Cli.run("status", study).exitedWith(0).out()).startsWith("Not started");

    CompletableFuture<Cli> running = CompletableFuture.supplyAsync(() -> Cli.run("run", study));
    String status;
    try {
      do {
        Thread.sleep(100);
        status = Cli.run("status", study).exitedWith(0).out();
      } while (!status.contains("1 in flight"));
    } finally {
      Files.createFile(gate);
    }
    running.get().exitedWith(0);

    assertThat(status)
        .startsWith("Running")
        .contains("form (sqp), 1 of 1", "0 runs done, 1 in flight");
    assertThat(Cli.run("status", study).out()).startsWith("Not running").contains("3.000");
  }

  @Test
  void reportWritesTheSamePageAgainFromTheFiles() throws IOException {
    Path study = Studies.scripted(folder, COLLAPSING, " on_failure: fail,", SAMPLED);
    Cli.run("run", study).exitedWith(0);
    Path report = folder.resolve("bar.limen/report.html");
    Path first = Files.move(report, folder.resolve("first.html"));

    Cli.run("report", study).exitedWith(0);

    assertThat(Files.mismatch(first, report)).isEqualTo(-1);
  }
}
