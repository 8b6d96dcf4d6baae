package dev.limen.cli;

import static dev.limen.cli.CountedCantilever.WORKERS;
import static dev.limen.cli.CountedCantilever.numbers;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.limen.Await;
import dev.limen.Requires;
import dev.limen.io.FolderLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

@EnabledOnOs(value = OS.LINUX, disabledReason = "it sends Unix signals and looks for orphans")
class InterruptionTest {
  private static final String FORM = "{method: form}";

  /** From the fifth on, runs hang for as long as a file says so; one that is asked to end lies. */
  private static final String HANGS_LATER =
      """
      if [ ! -e "$home/go" ] && [ "$(number)" -gt 4 ]; then
        trap 'exit 0' INT TERM
        sleep 600 >&- 2>&- & echo $! >> "$home/sleepers.log"
        wait
      fi""";

  @TempDir Path folder;

  private List<String> awaitSleepers() throws Exception {
    Path log = folder.resolve("sleepers.log");
    Await.until("a solver hangs", () -> Files.exists(log) && Files.size(log) > 0);
    Await.until(
        "the runs before it are stored",
        () -> Cli.run("cache", folder.resolve("study.yaml")).out().contains("4 runs in"));
    return Files.readAllLines(log);
  }

  @ParameterizedTest
  @FieldSource("dev.limen.cli.CountedCantilever#ANALYSES")
  void afterAKillTheSameCommandEndsWithTheSameNumbers(String analysis) throws Exception {
    var undisturbed = CountedCantilever.write(folder.resolve("undisturbed"), analysis, "");
    JsonNode expected = undisturbed.finish();
    assertThat(expected.get("solver_runs").asInt()).isEqualTo(undisturbed.starts());
    var killed = CountedCantilever.write(folder.resolve("killed"), analysis, "");
    int moment = 1 + new Random(analysis.hashCode()).nextInt(undisturbed.starts() - 1);

    Process limen = killed.startInBackground();
    try {
      Await.until("run " + moment + " has started", () -> killed.starts() >= moment);
    } finally {
      limen.destroyForcibly().waitFor();
    }

    assertThat(numbers(killed.finish())).isEqualTo(numbers(expected));
    assertThat(killed.starts() - undisturbed.starts()).isBetween(0, WORKERS);
  }

  @Test
  void aLiveStudyKeepsOthersOutAndADeadOnesOrphansAreEnded() throws Exception {
    var study = CountedCantilever.write(folder, FORM, HANGS_LATER);
    Path out = folder.resolve("cantilever.limen");
    Process limen = study.startInBackground();
    List<String> orphans;
    try {
      orphans = awaitSleepers();
      assertThat(FolderLock.holder(out).orElseThrow())
          .startsWith("process " + limen.pid() + " on ");
      assertThat(Cli.run("run", study.study()).exitedWith(2).err())
          .contains("already running", "process " + limen.pid());
      assertThat(Cli.run("cache", "prune", study.study(), "--all").exitCode()).isEqualTo(2);

    } finally {
      limen.destroyForcibly().waitFor();
    }
    assertThat(FolderLock.holder(out)).isEmpty();
    Files.createFile(folder.resolve("go"));

    assertThat(study.finish().get("cache_hits").asInt()).isEqualTo(4);
    Await.gone(orphans);
    assertThat(out.resolve("scratch")).doesNotExist();
  }

  /** A terminal sends Ctrl-C to the whole process group, which a minus before the number means. */
  @ParameterizedTest
  @CsvSource({"INT, -, 130", "TERM, '', 143"})
  void aSignalEndsTheSolversAndWritesWhatIsKnown(String signal, String group, int exitCode)
      throws Exception {
    var study = CountedCantilever.write(folder, FORM, HANGS_LATER);
    List<String> command = new ArrayList<>();
    command.addAll(List.of(Requires.program("setsid").toString(), "env", "--default-signal=INT"));
    command.addAll(Cli.command("run", study.study()));
    Process limen =
        new ProcessBuilder(command).redirectError(folder.resolve("err").toFile()).start();
    try {
      awaitSleepers();
      new ProcessBuilder("bash", "-c", "kill -s " + signal + " -- " + group + limen.pid()).start();
      assertThat(limen.waitFor()).isEqualTo(exitCode);
    } finally {
      limen.destroyForcibly();
    }

    Await.gone(awaitSleepers());
    JsonNode analysis =
        new ObjectMapper()
            .readTree(folder.resolve("cantilever.limen/results.json").toFile())
            .at("/analyses/0");
    assertThat(analysis.get("status").asText()).isEqualTo("interrupted");
    assertThat(analysis.get("failed_runs").asInt()).isZero();
    assertThat(study.starts()).isBetween(5, 4 + WORKERS);
    Files.createFile(folder.resolve("go"));
    assertThat(study.finish().get("cache_hits").asInt()).isEqualTo(4);
  }

  @Test
  void oneRunInTwentyBrokenAtRandomChangesNothing() throws Exception {
    String analysis = "{method: form}, {method: reduced_monte_carlo, samples: 5000}";
    StringBuilder unlucky = new StringBuilder("0");
    Random random = new Random(6);
    for (int start = 1; start < 500; start++) {
      unlucky.append(random.nextDouble() < 0.05 ? "|" + start : "");
    }
    String breaks = "case $(number) in " + unlucky + ") kill -SEGV $$; esac";
    var sound = CountedCantilever.write(folder.resolve("sound"), analysis, "");
    var flaky = CountedCantilever.write(folder.resolve("flaky"), analysis, breaks);

    Cli expected = Cli.run("run", sound.study(), "--json").exitedWith(0);
    Cli actual = Cli.run("run", flaky.study(), "--json").exitedWith(0);

    assertThat(numbers(actual.analysis(0))).isEqualTo(numbers(expected.analysis(0)));
    assertThat(numbers(actual.analysis(1))).isEqualTo(numbers(expected.analysis(1)));
    assertThat(
            actual.json().get("analyses").findValues("solver_runs").stream()
                .mapToInt(JsonNode::asInt)
                .sum())
        .isEqualTo(flaky.starts())
        .isGreaterThan(sound.starts());
  }
}
