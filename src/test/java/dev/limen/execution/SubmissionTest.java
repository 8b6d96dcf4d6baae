package dev.limen.execution;

import static dev.limen.execution.ScriptedModel.constant;
import static dev.limen.execution.ScriptedModel.points;
import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.Await;
import dev.limen.model.EvaluationStatus;
import dev.limen.model.Inputs;
import dev.limen.model.Model;
import dev.limen.model.PendingEvaluation;
import dev.limen.model.Provenance;
import dev.limen.model.StudyStoppedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Points that are submitted and awaited one at a time. */
class SubmissionTest {
  private static final String FIRST_WAITS =
      "while [ $x = 1 -a ! -e \"$home/go\" ]; do sleep 0.05; done; answer";

  @TempDir Path folder;
  private ScriptedModel model;

  @BeforeEach
  void writeModel() {
    model = new ScriptedModel(folder);
    model.solver(FIRST_WAITS);
  }

  private static PendingEvaluation submit(Model model, int x) {
    return model.submit(points(x).get(0));
  }

  @Test
  void aFreeWorkerTakesNewPointsWhileASlowOneRuns() {
    try (CachedModel runs = model.open()) {
      PendingEvaluation slow = submit(runs, 1);
      assertThat(submit(runs, 2).await().value("twice")).isEqualTo(4);
      assertThat(submit(runs, 3).await().value("twice")).isEqualTo(6);
      assertThat(slow.poll()).isEmpty();

      model.write("go", "");
      assertThat(slow.await().value("twice")).isEqualTo(2);
    }
    assertThat(model.starts()).containsExactlyInAnyOrder("1", "2", "3");
  }

  @Test
  void aPointThatIsInFlightIsNotStartedOrChargedAgain() {
    model.runKeys = "workers: 2, max_runs: 2";
    try (CachedModel runs = model.open()) {
      PendingEvaluation first = submit(runs, 1);
      submit(runs, 2).await();
      assertThat(runs.runsNeeded(points(1))).isZero();
      PendingEvaluation again = submit(runs, 1);
      submit(runs, 2).await();
      model.write("go", "");

      assertThat(again.await().provenance().source()).isEqualTo(Provenance.Source.STORE);
      assertThat(first.await().provenance().source()).isEqualTo(Provenance.Source.SOLVER);
    }
    assertThat(model.starts()).containsExactlyInAnyOrder("1", "2");
  }

  @Test
  void aNewPointStartsWhenAStoredOneIsAwaitedAfterTheWorkersHaveLeft() throws Exception {
    try (CachedModel runs = model.open()) {
      submit(runs, 1);
      submit(runs, 2).await();
      model.write("go", "");
      Await.until(
          "the executor has returned",
          () ->
              Thread.getAllStackTraces().keySet().stream()
                  .noneMatch(thread -> thread.getName().equals("limen-dispatcher")));

      submit(runs, 3);
      submit(runs, 2).await();

      Await.until("the new point has started", () -> model.starts().contains("3"));
    }
    assertThat(model.starts()).containsExactlyInAnyOrder("1", "2", "3");
  }

  @Test
  void storedRunsDoNotKeepTheirDecksInMemory() {
    model.solver("answer");
    model.write("deck.txt", "x=${x} # ${c}\n");
    Inputs twoMegabytes = Inputs.of(Map.of("c", "c".repeat(2_000_000)));
    List<PendingEvaluation> pending = new ArrayList<>();
    try (CachedModel runs = model.open()) {
      runs.evaluate(points(twoMegabytes, 0));
      long before = usedMemory();
      for (Inputs point : points(twoMegabytes, ScriptedModel.upTo(12))) {
        pending.add(runs.submit(point));
        pending.get(pending.size() - 1).await();
      }

      // The rendered decks would take 24 MB, and so would their changed lines.
      assertThat(usedMemory() - before).isLessThan(12_000_000);
      assertThat(pending).allMatch(run -> run.poll().isPresent());
    }
  }

  private static long usedMemory() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  @Test
  void aBatchThatTheBudgetRefusesHasNoEvaluationsThoughSomeAreStored() {
    model.runKeys = "workers: 2, max_runs: 1";
    try (CachedModel runs = model.open()) {
      submit(runs, 2).await();
      PendingEvaluation stored = submit(runs, 2);
      submit(runs, 3);

      ScriptedModel.assertStops(stored::await, StudyStoppedException.Reason.BUDGET);
      assertThat(stored.poll()).isEmpty();
    }
    assertThat(model.starts()).containsExactly("2");
  }

  @Test
  void pointsThatJoinOthersInFlightAreEachRunOnceAndRetriedOnce() {
    model.solver("[ $((x % 10)) = 0 ] && once && exit 1; answer");
    List<PendingEvaluation> pending = new ArrayList<>();
    try (CachedModel runs = model.open()) {
      PendingEvaluation stored = submit(runs, -1);
      stored.await();
      for (int x = 1; x <= 60; x++) {
        pending.add(submit(runs, x));
        stored.await();
      }

      for (int x = 1; x <= 60; x++) {
        assertThat(pending.get(x - 1).await().value("twice")).isEqualTo(2 * x);
      }
      assertThat(runs.counts())
          .extracting("started", "failed", "inFlight", "unfinished")
          .containsExactly(67L, 6L, 0, 0);
    }
    assertThat(model.starts()).hasSize(67);
  }

  @Test
  void closingEndsTheRunsInFlightAndKeepsTheFinishedOnes() throws Exception {
    model.solver("[ $x = 1 ] && echo $$ > \"$home/pids.log\"; " + FIRST_WAITS);
    try (CachedModel runs = model.open()) {
      submit(runs, 1);
      submit(runs, 2).await();
    }

    assertThat(model.lines("pids.log")).hasSize(1);
    Await.gone(model.lines("pids.log"));
    model.write("go", "");
    model.run(1, 2);
    assertThat(model.starts()).containsExactlyInAnyOrder("1", "1", "2");
  }

  @Test
  void aTextReachesTheDeckAsWrittenAndIsStoredAsText() {
    model.solver("echo \"$c\" >> \"$home/seen.log\"; answer");
    Inputs record = Inputs.of(Map.of("c", "'el centro ${x} 1.50'"));
    try (CachedModel runs = model.open()) {
      runs.evaluate(points(record, 2));
      runs.evaluate(points(3));
    }
    model.fingerprint = "second";

    try (CachedModel runs = model.open()) {
      assertThat(runs.known(record).keySet()).containsExactlyElementsOf(points(record, 2));
      assertThat(runs.known(Inputs.of(Map.of()))).hasSize(2);
    }
    assertThat(model.lines("seen.log")).containsExactly("el centro ${x} 1.50", "1.0");
  }

  @Test
  void aValueThatIsNotFiniteStartsNoSolverAndIsNoCollapse() {
    model.onFailure = ModelDefinition.OnFailure.FAIL;
    try (CachedModel runs = model.open()) {
      assertThat(runs.evaluate(points(constant(Double.NaN), 2)).get(0))
          .extracting("status", "complaint")
          .containsExactly(EvaluationStatus.NO_ANSWER, "c is NaN in the deck");
    }
    assertThat(model.starts()).isEmpty();
  }
}
