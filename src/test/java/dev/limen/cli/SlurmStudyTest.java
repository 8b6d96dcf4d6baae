package dev.limen.cli;

import static dev.limen.cli.CountedCantilever.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.limen.Await;
import dev.limen.Requires;
import dev.limen.SlurmSandbox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(SlurmSandbox.class)
class SlurmStudyTest {
  private static final String WAITS = "until [ -e \"$home/go\" ]; do sleep 0.1; done";

  @TempDir Path folder;

  @BeforeEach
  void requireCluster() {
    SlurmSandbox.require();
  }

  private CountedCantilever onSlurm(String analysis, String prelude) throws Exception {
    var study = CountedCantilever.write(folder, analysis, prelude);
    String text = Files.readString(study.study());
    Files.writeString(study.study(), text.replace("run: {", "run: {executor: slurm, "));
    return study;
  }

  @Test
  void theTrussGivesTheSameBetaAsLocally() throws Exception {
    Requires.program("ccx");
    Path example = Path.of("examples", "truss", "study.yaml");
    Files.copy(example.resolveSibling("truss.inp"), folder.resolve("truss.inp"));
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            Files.readString(example) + "run: {executor: slurm, slurm: {runs_per_task: 3}}\n");

    JsonNode local =
        Cli.run("run", example, "--method", "form", "--json", "--out", folder.resolve("local"))
            .analysis(0);
    JsonNode cluster =
        Cli.run("run", study, "--method", "form", "--json").exitedWith(0).analysis(0);

    assertThat(numbers(cluster)).isEqualTo(numbers(local));
    assertThat(cluster.get("solver_runs")).isEqualTo(local.get("solver_runs"));
  }

  @Test
  void aPythonFunctionFindsItsModuleAndItsExceptionBreaksOneRun() throws Exception {
    Requires.program("python3");
    Files.writeString(
        folder.resolve("model.py"),
        """
        import os
        from parts import stiffness

        def analyse(E, P):
            return {"sag": P / stiffness(E), "job": int(os.environ["SLURM_JOB_ID"])}
        """);
    Files.writeString(
        folder.resolve("parts.py"),
        """
            def stiffness(E):
                if E > 200:
                    raise ValueError("no table for this modulus")
                return 2 * E
            """);
    Path study =
        Cases.study(
            folder,
            """
            variables:
              E: {distribution: normal, mean: 200, std: 20}
              P: {distribution: normal, mean: 100, std: 10}
            model: {adapter: python, function: 'model.py:analyse'}
            show: [job]
            limit_state: 0.5 - sag
            analyses: [fosm]
            run: {executor: slurm, workers: 2}
            """);

    JsonNode fosm = Cli.run("run", study, "--json").exitedWith(0).analysis(0);

    // The other side of the central difference stands in for the broken run.
    Cases.assertClose(fosm.get("beta"), 5 * Math.sqrt(2), 1);
    assertThat(fosm.at("/outputs/job/at_means").asInt()).isPositive();
    assertThat(fosm.get("failed_runs").asInt()).isOne();
    assertThat(Cases.warnings(fosm))
        .anyMatch(text -> text.contains("ValueError: no table for this modulus"));
  }

  @Test
  void aRestartedCoordinatorPicksUpItsRunningAndWaitingTasks() throws Exception {
    var study =
        onSlurm(
            "{method: fosm}",
            "echo $SLURM_ARRAY_JOB_ID >> \"$home/arrays.log\"\n[ $(number) = 1 ] || " + WAITS);
    Files.writeString(
        study.study(), Files.readString(study.study()).replace("workers: 2", "workers: 1"));
    Process limen = study.startInBackground();
    try {
      Await.until("the gradient's first run has started", () -> study.starts() == 2);
    } finally {
      limen.destroyForcibly().waitFor();
    }
    assertThat(SlurmSandbox.activeTasks()).hasSizeGreaterThan(1);

    CompletableFuture<JsonNode> restart = CompletableFuture.supplyAsync(study::finish);
    Path log = folder.resolve("cantilever.limen/limen.log");
    Await.until(
        "it picks them up", () -> restart.isDone() || Files.readString(log).contains("Picking up"));
    Files.createFile(folder.resolve("go"));

    assertThat(restart.get().get("evaluations").asInt()).isEqualTo(study.starts());
    assertThat(Files.readAllLines(folder.resolve("arrays.log")).stream().distinct())
        .hasSizeLessThan(3);
    assertThat(folder.resolve("cantilever.limen/scratch")).doesNotExist();
  }

  @Test
  void aControllerThatIsDownForAWhileCostsNoRun() throws Exception {
    var study = onSlurm("{method: fosm}", WAITS);
    var check = CompletableFuture.supplyAsync(() -> Cli.run("run", study.study(), "--json"));
    Await.until("a run has started", () -> check.isDone() || study.starts() > 0);
    Path log = folder.resolve("cantilever.limen/limen.log");

    SlurmSandbox.signalController("STOP");
    try {
      Await.until("it is missed", () -> Files.readString(log).contains("does not answer"));
    } finally {
      SlurmSandbox.signalController("CONT");
      Files.createFile(folder.resolve("go"));
    }

    JsonNode analysis = check.get().exitedWith(0).analysis(0);
    assertThat(analysis.get("evaluations").asInt()).isEqualTo(study.starts());
    assertThat(analysis.get("failed_runs").asInt()).isZero();
  }
}
