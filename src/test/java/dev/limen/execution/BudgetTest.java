package dev.limen.execution;

import static dev.limen.execution.ScriptedModel.constant;
import static dev.limen.execution.ScriptedModel.points;
import static org.assertj.core.api.Assertions.assertThat;

import dev.limen.model.StudyStoppedException.Reason;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BudgetTest {
  @TempDir Path folder;
  private ScriptedModel model;

  @BeforeEach
  void writeModel() {
    model = new ScriptedModel(folder);
    model.runKeys = "workers: 1, max_runs: 4";
  }

  private void askForThreeAndThenTwo() {
    try (CachedModel runs = model.open()) {
      runs.evaluate(points(1, 2, 3, 3));
      runs.evaluate(points(1, 4, 5));
    }
  }

  @Test
  void everyReplayEndsAtTheSameBatchUntilTheBudgetIsRaised() {
    for (int call = 0; call < 2; call++) {
      ScriptedModel.assertStops(this::askForThreeAndThenTwo, Reason.BUDGET)
          .hasMessageContainingAll("max_runs is 4", "3 are spent", "needs 2 more");
      assertThat(model.starts()).containsExactly("1", "2", "3");
    }
    model.runKeys = "workers: 1, max_runs: 5";
    askForThreeAndThenTwo();

    assertThat(model.starts()).containsExactly("1", "2", "3", "4", "5");
  }

  @Test
  void whatIsLeftAndWhatIsNeededAreTheSameInAReplay() {
    for (int call = 0; call < 2; call++) {
      try (CachedModel runs = model.open()) {
        assertThat(runs.runsNeeded(points(1, 2, 2))).isEqualTo(2);
        runs.evaluate(points(1, 2));
        runs.evaluate(points(constant(2), 1));

        assertThat(runs.runsLeft()).isEqualTo(1);
        assertThat(runs.runsNeeded(points(1, 7, 8))).isEqualTo(2);
      }
    }
    assertThat(model.starts()).hasSize(3);
  }

  @Test
  void runsFromBeforeTheStudyAreFree() {
    model.run(1, 2, 3, 4);
    model.fingerprint = "another threshold";

    assertThat(model.run(1, 2, 3, 4, 5, 6, 7, 8)).hasSize(8);
  }

  @Test
  void aStoredBatchIsNeverRefused() {
    model.run(1, 2, 3, 4);
    model.runKeys = "max_runs: 1, max_time: 1ms";

    try (CachedModel runs = model.open()) {
      assertThat(runs.runsNeeded(points(1, 2, 3, 4))).isLessThanOrEqualTo(runs.runsLeft());
      assertThat(runs.evaluate(points(1, 2, 3, 4))).hasSize(4);
      assertThat(runs.runsLeft()).isZero();
    }
  }

  @Test
  void retriesNeverTakeTheProcessesBeyondMaxRuns() {
    model.solver("[ $x = 1 ] && once && exit 1; answer");

    ScriptedModel.assertStops(() -> model.run(1, 2, 3, 4), Reason.BUDGET)
        .hasMessageContaining("retries");
    assertThat(model.starts()).containsExactly("1", "1", "2", "3");
  }

  @Test
  void maxTimeLetsTheRunInFlightFinishAndTheNextCallGoesOn() {
    model.solver("[ $x = 1 ] && sleep 2; answer");
    model.runKeys = "workers: 1, max_time: 2s";

    ScriptedModel.assertStops(() -> model.run(1, 2), Reason.BUDGET)
        .hasMessageContaining("max_time");
    assertThat(model.starts()).doesNotContain("2");

    model.runKeys = "workers: 1";
    model.run(1, 2);
    assertThat(model.starts()).containsExactly("1", "2");
  }
}
