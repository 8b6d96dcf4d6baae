package dev.limen.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.limen.diagnostic.Diagnostic;
import dev.limen.execution.RunSettings;
import dev.limen.execution.StorageSettings;
import dev.limen.study.yaml.Diagnostics;
import dev.limen.study.yaml.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunKeysTest {
  private final Diagnostics problems = new Diagnostics();

  private RunSettings read(String keys) {
    var root = YamlFile.parse(Path.of("model", "study.yaml"), "run: {" + keys + "}", problems);
    var settings = root.entries().get(0).as(RunKeys.TYPE);
    problems.throwIfAny();
    return settings.orElseThrow();
  }

  @Test
  void readsEveryKey() {
    RunSettings settings =
        read("workers: 3, seed: 7, max_runs: 1e3, max_time: 10h, store: ../all, keep_results: 5MB");

    assertThat(settings.workers()).isEqualTo(3);
    assertThat(settings.seed()).isEqualTo(7);
    assertThat(settings.maxRuns()).hasValue(1000);
    assertThat(settings.maxTime()).hasValue(Duration.ofHours(10));
    assertThat(settings.storage())
        .isEqualTo(new StorageSettings(null, Path.of("model/../all"), 5_000_000));
  }

  @Test
  void onSlurmTheDefaultCapIsNotThisMachinesCores() {
    assertThat(read("").workers()).isEqualTo(Runtime.getRuntime().availableProcessors());
    assertThat(read("executor: slurm").workers()).isEqualTo(16);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time: 30          | time | 30
          time: 1-12:00:00  | time | 1-12:00:00
          time: 2h          | time | 120
          time: 61s         | time | 2
          memory: 4G        | mem  | 4096M
          memory: 1.5 GB    | mem  | 1536M
          memory: 500       | mem  | 500M
          """)
  void writesLimitsAsSbatchReadsThem(String key, String option, String value) {
    assertThat(read("executor: slurm, slurm: {" + key + "}").slurm().orElseThrow().options())
        .containsEntry(option, value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          workers: 0                 | run.workers: workers must be between 1
          max_runs: -1               | run.max_runs: max_runs must be 0 or more
          max_run: 5                 | max_runs
          executor: pbs              | 'pbs' is unknown
          scratch: $TMPDIR/limen     | is not expanded
          slurm: {memory: lots}      | run.slurm.memory: 'lots' is not a size
          slurm: {runs_per_task: 0}  | must be at least 1
          slurm: {partiton: short}   | partition
          """,
      quoteCharacter = '"')
  void refusesWithTheCause(String keys, String message) {
    assertThatThrownBy(() -> read(keys)).hasMessageContainingAll("study.yaml:1", message);
  }

  @Test
  void warnsOfAClusterThatIsDescribedButNotChosen() {
    assertThat(read("slurm: {partition: short}").slurm()).isEmpty();
    assertThat(problems.warnings())
        .map(Diagnostic::text)
        .singleElement()
        .asString()
        .contains("executor: slurm");
  }
}
