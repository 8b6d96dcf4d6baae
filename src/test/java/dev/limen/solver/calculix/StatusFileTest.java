package dev.limen.solver.calculix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.limen.Requires;
import dev.limen.Shell;
import dev.limen.SolverStudy;
import dev.limen.deck.FileSearch;
import dev.limen.model.RunProgress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusFileTest {
  private static final String FIRST_STEP =
      """
      SUMMARY OF JOB INFORMATION
        STEP      INC     ATT  ITRS     TOT TIME     STEP TIME      INC TIME
           1          1     1     2  0.100000E+01  0.100000E+01  0.100000E+01
      """;
  private static final String CONVERGED =
      "     2          1     1     3  0.250000E+01  0.150000E+01  0.250000E+00\n";
  private static final String FAILED =
      "     2          2     3U    4  0.250000E+01  0.150000E+01  0.125000E+00\n";

  @TempDir Path folder;

  private Optional<RunProgress> read(String rows, double secondPeriod) throws IOException {
    Files.writeString(folder.resolve("job.sta"), FIRST_STEP + rows);
    Files.writeString(
        folder.resolve("job.inp"),
        "*STEP\n*STATIC\n*END STEP\n*STEP\n*STATIC\n0.1, " + secondPeriod + "\n*END STEP\n");
    return status().read(folder);
  }

  private static StatusFile status() {
    return new StatusFile(
        "job.sta",
        "",
        run -> LoadHistory.of(new RunDeck(run.resolve("job.inp"), new FileSearch(run))));
  }

  @Test
  void theLimitLiesWithinTheLastFailedIncrement() throws IOException {
    assertThat(read(CONVERGED + FAILED, 2)).contains(new RunProgress(2, 0.75, 0.8125));
  }

  @Test
  void withoutAFailedAttemptItLiesWithinTheLargestNextIncrement() throws IOException {
    assertThat(read(CONVERGED, 2)).contains(new RunProgress(2, 0.75, 0.9375));
    assertThat(read("", 2)).contains(new RunProgress(2, 0, 1));
  }

  @Test
  void aStepWithoutAKnownPeriodTellsNothing() throws IOException {
    assertThat(read(CONVERGED + FAILED, Double.NaN)).isEmpty();
    assertThat(read("", Double.NaN)).isEmpty();
  }

  @Test
  void theRealSolverStopsAtTheLimitLoad() throws IOException {
    Requires.program("ccx");
    String deck =
        Files.readString(SolverStudy.FOLDER.resolve("hanger.inp"))
            .replace("${P3/4}", "15000")
            .replaceAll("\\$\\{P./4}", "0")
            .replaceAll("\\$\\{f.}", "355")
            .replaceAll("\\$\\{1.15.f.}", "408.25");
    Files.writeString(folder.resolve("job.inp"), deck);
    Shell.run("ccx job || true", folder, Map.of());

    RunProgress progress = status().read(folder).orElseThrow();

    // The waist is 20 by 5, and its neighbours raise its strength by a fifth.
    assertThat(progress.reached()).isCloseTo(1.194 * 408.25 * 100 / 60000, within(0.01));
    assertThat(progress.failed()).isBetween(progress.reached() + 1e-6, progress.reached() + 0.01);
  }
}
