package dev.limen.study.runs;

import static dev.limen.study.runs.ScriptedModel.assertStops;
import static dev.limen.study.runs.ScriptedModel.points;
import static dev.limen.study.runs.ScriptedModel.upTo;
import static dev.limen.study.runs.ScriptedModel.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.limen.solver.RunOutcome;
import dev.limen.study.model.SolverModel.OnFailure;
import dev.limen.study.runs.Run.Origin;
import dev.limen.study.runs.StudyStopped.Reason;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailedRunsTest {
  private static final String DIVERGES = "{ echo too many cutbacks >&2; exit 3; }";

  @TempDir Path folder;
  private ScriptedModel model;

  @BeforeEach
  void writeModel() {
    model = new ScriptedModel(folder);
    model.runKeys = "workers: 1";
  }

  @Test
  void noAnswerIsStoredWithItsComplaintAndFolder() {
    model.solver(DIVERGES);

    for (Origin origin : List.of(Origin.SOLVER, Origin.STORE)) {
      Run run = model.run(1).get(0);
      assertThat(run.origin()).isEqualTo(origin);
      assertThat(run.outcome()).isEqualTo(new RunOutcome.NoAnswer("too many cutbacks"));
      assertThat(run.folder().resolve("deck.txt")).content().startsWith("x=1");
    }
    assertThat(model.starts()).hasSize(1);
  }

  @Test
  void aStoredVerdictDoesNotOutliveTheRulesThatGaveIt() {
    model.solver(DIVERGES);
    model.run(1);
    model.noAnswerCode = 4;

    assertThat(model.run(1).get(0).outcome()).isInstanceOf(RunOutcome.Broken.class);
  }

  @Test
  void aValueThatIsNotFiniteCountsAsFailedAndIsStored() {
    model.solver("echo twice NaN > out.txt");
    try (SolverRuns runs = model.open()) {
      assertThat(runs.run(points(1)).get(0).folder()).isDirectory();
      assertThat(runs.counts().failed()).isEqualTo(1);
    }

    assertThat(values(model.run(1), "twice")).containsExactly(Double.NaN);
    assertThat(model.starts()).hasSize(1);
  }

  @Test
  void aBrokenRunIsRetriedOnceAndNeverStored() {
    model.solver("[ $x = 2 ] && [ ! -e \"$home/mended\" ] && { echo boom >&2; exit 1; }; answer");
    try (SolverRuns runs = model.open()) {
      Run broken = runs.run(points(1, 2, 3)).get(1);

      assertThat(broken.outcome()).isEqualTo(new RunOutcome.Broken("boom"));
      assertThat(broken.folder()).isDirectory();
      assertThat(model.starts()).containsExactly("1", "2", "2", "3");
      assertThat(runs.counts())
          .extracting("started", "failed", "inFlight", "queued")
          .containsExactly(4L, 2L, 0, 0L);
    }
    model.write("mended", "");

    assertThat(values(model.run(2), "twice")).containsExactly(4.0);
    assertThat(model.out.resolve("failed")).isEmptyDirectory();
  }

  @Test
  void onceARetryHasHelpedEvenEarlierRunsGetMoreTries() {
    model.solver(
        "n=$(grep -cx $x \"$home/starts.log\"); [ $x = 1 -a $n -lt 4 -o $x = 2 -a $n = 1 ] && exit 1;"
            + " answer");

    assertThat(values(model.run(1, 2), "twice")).containsExactly(2.0, 4.0);
    assertThat(model.starts()).containsExactly("1", "1", "2", "2", "1", "1");
  }

  @Test
  void anOutputThatOneRunAloneLacksIsRetried() {
    model.solver("[ $x = 2 ] && once && { : > out.txt; exit; }; answer");

    assertThat(values(model.run(1, 2), "twice")).containsExactly(2.0, 4.0);
  }

  @Test
  void runsThatKeepBreakingEndTheStudyEarly() {
    model.solver("echo cannot open libblas >&2; exit 1");

    assertStops(() -> model.run(upTo(500)), Reason.SOLVER)
        .hasMessageContainingAll("keeps failing", "cannot open libblas", model.out + "/failed/");
    assertThat(model.starts()).hasSize(6);
  }

  @Test
  void aReplayDoesNotMistakeScatteredCrashesForASolverThatKeepsBreaking() {
    model.solver("[ $((x % 2)) = 0 ] && kill -SEGV $$; answer");
    model.runKeys = "workers: 2";

    for (int call = 0; call < 2; call++) {
      assertThat(model.run(upTo(20))).filteredOn(run -> run.folder() != null).hasSize(10);
    }
  }

  @Test
  void furtherTriesOfScatteredCrashesAreNoStreak() {
    model.solver("[ $((x % 2)) = 0 ] || { [ $x = 19 ] && once; } && exit 1; answer");

    assertThat(model.run(upTo(19))).filteredOn(run -> run.folder() != null).hasSize(9);
  }

  @Test
  void aStreakIsSeenAcrossBatches() {
    model.solver("[ $x = 0 ] && answer");
    try (SolverRuns runs = model.open()) {
      runs.run(points(0, 1, 2, 3, 4));
      runs.run(points(5, 6));

      assertStops(() -> runs.run(points(7, 8, 9)), Reason.SOLVER);
    }
    assertThat(model.starts()).endsWith("8", "8");
  }

  @Test
  void aBatchThatIsCutShortTellsWhichRunsDidEnd() {
    model.solver("[ $x = 2 ] && " + DIVERGES + "; answer");
    model.onFailure = OnFailure.STOP;

    StudyStopped stopped = catchThrowableOfType(StudyStopped.class, () -> model.run(1, 2, 3));

    assertThat(stopped.finished()).extracting(Run::inputs).isEqualTo(points(1, 2));
  }

  @Test
  void underStopNothingStartsAfterARunWithoutAnAnswerEvenInAReplay() {
    model.solver("[ $x = 2 ] && " + DIVERGES + "; answer");
    model.onFailure = OnFailure.STOP;

    for (int call = 0; call < 2; call++) {
      assertStops(() -> model.run(1, 2, 3), Reason.SOLVER)
          .hasMessageContainingAll("too many cutbacks", model.out + "/failed/");
      assertThat(model.starts()).containsExactly("1", "2");
    }
  }

  @Test
  void onlySoManyFoldersAreKept() {
    model.solver(DIVERGES);
    model.runKeys = "workers: 8";

    assertThat(model.run(upTo(FailedFolders.MOST + 3))).filteredOnNull("folder").hasSize(3);
    assertThat(model.run(-1).get(0).folder()).isDirectory();
    assertThat(model.out.resolve("failed").toFile().list()).hasSize(FailedFolders.MOST);
  }

  @Test
  void aMissingSolverComesWithItsInstallHint() {
    model.command = List.of("no-such-solver");

    assertStops(model::open, Reason.SOLVER)
        .hasMessageContainingAll("no-such-solver", "not on the PATH", "Install it with care.");
  }

  @Test
  void aSolverThatCannotStartIsNotCounted() {
    model.write("solver", "#!/no/such/interpreter\n");

    try (SolverRuns runs = model.open()) {
      assertThat(runs.run(points(1)).get(0).outcome().toString()).contains("could not be started");
      assertThat(runs.counts().started()).isZero();
    }
  }
}
