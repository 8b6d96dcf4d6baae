package dev.limen.execution;

import static dev.limen.execution.ScriptedModel.points;
import static dev.limen.execution.ScriptedModel.upTo;
import static dev.limen.execution.ScriptedModel.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.Await;
import dev.limen.SlurmSandbox;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Provenance.Source;
import dev.limen.model.StudyStoppedException.Reason;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the real scheduler, with a solver that can be made to wait and to fail. */
@ExtendWith(SlurmSandbox.class)
class SlurmTest {
  private static final String NOTE_TASK =
      "echo \"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID\" >> \"$home/tasks.log\"; ";
  private static final String HANG = "{ echo $$ >> \"$home/pids.log\"; exec sleep 600; }";

  @TempDir Path folder;
  private ScriptedModel model;

  @BeforeEach
  void writeModel() {
    SlurmSandbox.require();
    model = new ScriptedModel(folder.resolve("it's 100%j; $(false) *"));
    model.solver(NOTE_TASK + "answer");
    useSlurm("", "");
  }

  private void useSlurm(String runKeys, String slurmKeys) {
    model.runKeys = runKeys + "executor: slurm, slurm: {" + slurmKeys + "}";
  }

  private List<String> arrays() {
    return model.lines("tasks.log").stream()
        .map(id -> id.replaceAll("_.*", ""))
        .distinct()
        .toList();
  }

  private CompletableFuture<List<Evaluation>> runUntilOneHangs(int... inputs) throws Exception {
    CompletableFuture<List<Evaluation>> runs =
        CompletableFuture.supplyAsync(() -> model.run(inputs));
    Await.until("a solver hangs", () -> runs.isDone() || !model.lines("pids.log").isEmpty());
    return runs;
  }

  @Test
  void aBatchIsOneArrayWithTheStudysOptionsAndItsRunsServeLocallyToo() {
    model.solver(
        NOTE_TASK
            + "echo \"$SLURM_JOB_PARTITION $SLURM_JOB_ACCOUNT $OMP_NUM_THREADS $SLURM_MEM_PER_NODE"
            + " $GREETING $1\" >> \"$home/seen.log\"; answer");
    model.write("modules.sh", "GREETING=hello\n");
    model.command = List.of(model.command.get(0), "a 'b' $HOME `c`");
    useSlurm(
        "",
        "partition: sandbox, account: bridges, time: 10m, cpus: 2, memory: 0.5GB,"
            + " setup: [. ./modules.sh, export GREETING]");

    try (CachedModel runs = model.open()) {
      assertThat(values(runs.evaluate(points(1, 2, 3)), "twice")).containsExactly(2.0, 4.0, 6.0);
      assertThat(runs.counts().started()).isEqualTo(3);
      assertThat(runs.solverVersion()).isEqualTo("4.2");
    }
    assertThat(arrays()).hasSize(1);
    assertThat(model.lines("seen.log")).containsOnly("sandbox bridges 2 512 hello a 'b' $HOME `c`");
    assertThat(model.out.resolve("scratch")).doesNotExist();

    model.runKeys = "executor: local";
    assertThat(model.run(1, 2, 3)).extracting(ScriptedModel::source).containsOnly(Source.STORE);
  }

  @Test
  void aBatchBeyondMaxArraySizeIsPackedAndSplitWithinTheCap() {
    model.solver(
        NOTE_TASK
            + "touch \"$home/busy-$x\"; ls \"$home\" | grep -c busy- >> \"$home/busy.log\";"
            + " sleep 0.05; rm \"$home/busy-$x\"; answer");
    useSlurm("workers: 4, ", "runs_per_task: 2");

    assertThat(model.run(upTo(35))).extracting(ScriptedModel::source).containsOnly(Source.SOLVER);
    assertThat(model.starts()).hasSize(35);
    assertThat(arrays()).hasSize(2);
    assertThat(model.lines("tasks.log").stream().distinct()).hasSize(18);
    assertThat(model.lines("busy.log")).allMatch(count -> Integer.parseInt(count) <= 4);
  }

  @Test
  void aCancelledTaskCostsOnlyTheRunThatItWasAt() throws Exception {
    model.solver(NOTE_TASK + "[ $x = 2 ] && once && " + HANG + "; answer");
    useSlurm("", "runs_per_task: 3");
    CompletableFuture<List<Evaluation>> runs = runUntilOneHangs(1, 2, 3);

    SlurmSandbox.call("scancel", model.lines("tasks.log").get(0));

    assertThat(values(runs.get(), "twice")).containsExactly(2.0, 4.0, 6.0);
    assertThat(model.starts()).containsExactlyInAnyOrder("1", "2", "2", "3");
  }

  @Test
  void anArrayThatIsCancelledWholeIsSubmittedAgain() throws Exception {
    model.solver(NOTE_TASK + "[ $x = 1 ] && once && " + HANG + "; answer");
    useSlurm("workers: 1, ", "");
    CompletableFuture<List<Evaluation>> runs = runUntilOneHangs(1, 2, 3);

    SlurmSandbox.call("scancel", arrays().get(0));

    assertThat(values(runs.get(), "twice")).containsExactly(2.0, 4.0, 6.0);
    assertThat(model.starts()).containsExactlyInAnyOrder("1", "1", "2", "3");
  }

  @Test
  void aRequeuedTaskRunsAgainInAFreshFolder() throws Exception {
    model.solver(NOTE_TASK + "[ -e half ] && exit 9; touch half; once && " + HANG + "; answer");
    CompletableFuture<List<Evaluation>> runs = runUntilOneHangs(1);

    SlurmSandbox.call("scontrol", "requeue", model.lines("tasks.log").get(0));

    assertThat(values(runs.get(), "twice")).containsExactly(2.0);
    assertThat(model.starts()).hasSize(2);
    assertThat(SlurmSandbox.activeTasks()).doesNotContain(model.lines("tasks.log").get(0));
  }

  @Test
  void aHangingSolverTimesOutWithItsChildren() throws Exception {
    model.solver("(sleep 600 & echo $! >> \"$home/pids.log\"); " + HANG);
    model.timeout = Duration.ofSeconds(1);

    Evaluation run = model.run(1).get(0);

    assertThat(run.status()).isEqualTo(EvaluationStatus.BROKEN);
    assertThat(run.complaint()).contains("timed out after 1 s");
    assertThat(model.starts()).hasSize(2);
    Await.gone(model.lines("pids.log"));
  }

  @Test
  void aStopCancelsRunningAndWaitingTasks() throws Exception {
    model.solver(HANG);
    useSlurm("workers: 1, ", "");
    CompletableFuture<List<Evaluation>> runs = runUntilOneHangs(1, 2, 3);

    model.stop.request();

    assertThatThrownBy(runs::get).hasMessageContaining("Interrupted");
    assertThat(SlurmSandbox.activeTasks()).isEmpty();
    assertThat(model.starts()).hasSize(1);
    Await.gone(model.lines("pids.log"));
  }

  @Test
  void maxTimeLetsTheRunningTaskFinishAndStartsNoOther() {
    model.solver("until [ -e ../limen-*/stop ]; do sleep 0.2; done; answer");
    useSlurm("workers: 1, max_time: 3s, ", "runs_per_task: 2");

    assertThatThrownBy(() -> model.run(1, 2, 3, 4)).hasMessageContaining("max_time");

    List<String> started = model.starts();
    assertThat(started).hasSizeLessThan(2);
    model.runKeys = "max_runs: 0";
    assertThat(model.run(upTo(started.size()))).hasSameSizeAs(started);
  }

  @Test
  void aSolverThatOnlyTheNodesHaveIsKnownByItsContent() throws Exception {
    Path modules = Files.createDirectory(folder.resolve("modules"));
    Files.copy(model.home.resolve("solver"), modules.resolve("solver"));
    List<String> local = model.command;
    model.command = List.of("solver");
    useSlurm("", "setup: 'test -n \"$SLURM_JOB_ID\" && PATH=" + modules + ":$PATH'");
    assertThat(values(model.run(4), "twice")).containsExactly(8.0);

    model.command = local;
    model.runKeys = "";

    assertThat(model.run(4).get(0).provenance().source()).isEqualTo(Source.STORE);
  }

  @Test
  void aSolverThatNoNodeHasIsMissing() {
    model.command = List.of("no-such-solver");

    assertThatThrownBy(() -> model.run(1))
        .hasMessageContainingAll("no-such-solver", "on a node", "Install it with care.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'echo no such module; exit 1'",
        "[echo no such module, 'false', 'true']",
        "'test -z \"$SLURM_JOB_ID\" || { echo no such module; false; }'"
      })
  void aSetupThatFailsOnTheNodesIsQuoted(String setup) {
    useSlurm("", "setup: " + setup);
    assertThatThrownBy(() -> model.run(1, 2, 3))
        .hasMessageContainingAll("run.slurm.setup failed on", "no such module");
    assertThat(model.starts()).isEmpty();
  }

  @Test
  void requeueingUsesUpNoTriesAndNoBudget() throws Exception {
    model.solver(NOTE_TASK + "[ $(wc -l < \"$home/tasks.log\") -lt 4 ] && " + HANG + "; answer");
    useSlurm("max_runs: 1, ", "");
    CompletableFuture<List<Evaluation>> runs = runUntilOneHangs(1);
    for (int task = 1; task < 4; task++) {
      int started = task;
      Await.until(
          "it hangs again", () -> runs.isDone() || model.lines("pids.log").size() == started);
      SlurmSandbox.call("scontrol", "requeue", model.lines("tasks.log").get(task - 1));
    }

    assertThat(values(runs.get(), "twice")).containsExactly(2.0);
    assertThat(model.log).noneMatch(line -> line.contains("broke"));
  }

  @Test
  void aRefusalIsQuoted() {
    useSlurm("", "partition: nowhere");

    ScriptedModel.assertStops(() -> model.run(1), Reason.SOLVER)
        .hasMessageContainingAll("Slurm refused", "nowhere");
    assertThat(model.out.resolve("scratch")).doesNotExist();
  }
}
