package dev.limen.execution;

import static dev.limen.execution.ScriptedModel.points;
import static dev.limen.execution.ScriptedModel.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.Await;
import dev.limen.model.Evaluation;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.StopSignal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(value = OS.LINUX, disabledReason = "only Linux shows whose orphan a process is")
class BadSolverTest {
  private static final String NOTE_CHILD = "echo $! >> \"$home/pids.log\"";

  @TempDir Path folder;
  private ScriptedModel model;

  @BeforeEach
  void writeModel() {
    model = new ScriptedModel(folder);
  }

  private static String complaint(Evaluation run) {
    assertThat(run.status()).isEqualTo(EvaluationStatus.BROKEN);
    return run.complaint();
  }

  @Test
  void oneThatHangsIsEndedWithItsWholeTreeThoughItIgnoresTheRequest() throws Exception {
    model.solver(
        "trap '' TERM; (sleep 600 & %1$s); env -i sleep 600 & %1$s; wait".formatted(NOTE_CHILD));
    model.timeout = Duration.ofMillis(700);

    assertThat(complaint(model.run(1).get(0))).contains("timed out after 700 ms", "model.timeout");
    assertThat(model.lines("pids.log")).isNotEmpty();
    Await.gone(model.lines("pids.log"));
  }

  @Test
  void oneThatWaitsOnStandardInputFindsItEmpty() {
    model.solver("cat; answer");

    assertThat(values(model.run(1), "twice")).containsExactly(2.0);
  }

  @Test
  void childrenLeftBehindAreEndedBeforeTheStudyGoesOn() throws Exception {
    model.solver(
        "[ $x = 4 ] || { sleep 600 & %1$s; (setsid sleep 600 >&- 2>&- & %1$s); }; answer"
            .formatted(NOTE_CHILD));

    try (CachedModel runs = model.open()) {
      assertThat(values(runs.evaluate(points(1, 2, 3)), "twice")).containsExactly(2.0, 4.0, 6.0);
      runs.evaluate(points(4));
      assertThat(model.lines("pids.log")).hasSize(6);
      Await.gone(model.lines("pids.log"));
    }
  }

  @Test
  void aNeighboursRunIsSparedWhenAnotherIsTidiedUp() {
    model.solver("[ $x = 1 ] && { sleep 600 & } || sleep 1 || exit 1; answer");

    assertThat(values(model.run(1, 2), "twice")).containsExactly(2.0, 4.0);
    assertThat(model.starts()).hasSize(2);
  }

  @Test
  void aFloodIsThinnedAndTheAnswerCarriesAWarning() {
    model.solver(
        "yes iteration 1 | head -c 300000000; wc -c < limen-stdout.txt > \"$home/size.log\"; answer");

    var answer = model.run(1).get(0);

    assertThat(answer.warnings()).singleElement().asString().contains("more than 32 MB");
    assertThat(Long.parseLong(model.lines("size.log").get(0))).isLessThan(33_000_000);
  }

  @Test
  void oneThatIsKilledForMemoryHasNoAnswerWhateverItWrote() {
    model.solver("answer; kill -KILL $$");

    assertThat(complaint(model.run(1).get(0)))
        .contains("memory", "run.workers", "Scripted version");
  }

  @Test
  void oneThatWritesAFileWhoseNameIsNotTextIsStoredAndClearedAway() {
    model.solver("touch \"$(printf 'r\\351sum\\351')\"; answer");

    assertThat(values(model.run(1), "twice")).containsExactly(2.0);
    assertThat(model.out.resolve("scratch")).doesNotExist();
  }

  @Test
  void oneThatLacksALicenceOnceIsRetriedAndTheLogSaysWhy() {
    model.solver("once && { echo No license available >&2; exit 1; }; answer");

    assertThat(values(model.run(1), "twice")).containsExactly(2.0);
    assertThat(model.log).last().asString().contains("tried again", "No license");
  }

  @Test
  void aStopEndsTheTreesAndKeepsWhatHadFinished() throws Exception {
    model.solver("[ $x -gt 1 ] && once && { sleep 600 & " + NOTE_CHILD + "; wait; }; answer");
    CompletableFuture<List<Evaluation>> runs =
        CompletableFuture.supplyAsync(() -> model.run(1, 2, 3));
    Await.until("two solvers hang", () -> model.lines("pids.log").size() == 2);

    model.stop.request();

    assertThatThrownBy(runs::get).hasMessageContaining("Interrupted");
    Await.gone(model.lines("pids.log"));
    model.stop = new StopSignal();
    model.run(1, 2, 3);
    assertThat(model.starts()).containsExactlyInAnyOrder("1", "2", "3", "2", "3");
  }

  @Test
  void aSolverThatHearsOfCtrlCFirstIsNeitherRetriedNorBlamed() throws Exception {
    model.solver("echo $$ >> \"$home/pids.log\"; exit 130");
    try (CachedModel runs = model.open()) {
      var batch = CompletableFuture.supplyAsync(() -> runs.evaluate(points(1)));
      Await.until("the solver has started", () -> !model.lines("pids.log").isEmpty());
      Await.gone(model.lines("pids.log"));

      model.stop.request();

      assertThatThrownBy(batch::get).hasMessageContaining("Interrupted");
      assertThat(runs.counts()).extracting("started", "failed").containsExactly(1L, 0L);
    }
    assertThat(model.out.resolve("failed")).doesNotExist();
  }
}
