package dev.limen.study;

import static dev.limen.study.yaml.ValueType.COUNT;
import static dev.limen.study.yaml.ValueType.SMALL_COUNT;
import static dev.limen.study.yaml.ValueType.TEXT;

import dev.limen.diagnostic.Code;
import dev.limen.execution.RunSettings;
import dev.limen.execution.StorageSettings;
import dev.limen.execution.slurm.SlurmSettings;
import dev.limen.study.yaml.Key;
import dev.limen.study.yaml.KeyTable;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.ValueType;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The keys of a study's {@code run} section. */
final class RunKeys {
  private enum ExecutorName {
    LOCAL,
    SLURM
  }

  private static final RunSettings DEFAULTS = RunSettings.defaults();
  private static final ValueType<Path> FOLDER = ValueType.PATH.flatMap(RunKeys::folder);

  private static final KeyTable KEYS = new KeyTable("run");
  private static final Key<Integer> WORKERS =
      KEYS.optional(
          "workers",
          SMALL_COUNT,
          "the cores; on Slurm " + RunSettings.SLURM_WORKERS,
          "Solver runs side by side.");
  private static final Key<RunSettings.Schedule> SCHEDULE =
      KEYS.withDefault(
          "schedule",
          ValueType.choice(RunSettings.Schedule.class),
          DEFAULTS.schedule(),
          "With continuous, no worker waits for the slowest run.");
  private static final Key<Long> SEED =
      KEYS.withDefault("seed", COUNT, DEFAULTS.seed(), "Seeds every random choice.");
  private static final Key<Long> MAX_RUNS =
      KEYS.optional("max_runs", COUNT, "The most solver runs to spend.");
  private static final Key<Duration> MAX_TIME =
      KEYS.optional("max_time", ValueType.DURATION, "No run starts after this time, such as 10h.");
  private static final Key<Path> SCRATCH =
      KEYS.optional("scratch", FOLDER, "in the results folder", "Where runs are made.");
  private static final Key<Path> STORE =
      KEYS.optional(
          "store", FOLDER, "in the results folder", "A run store that studies may share.");
  private static final Key<Long> KEEP_RESULTS =
      KEYS.withDefault(
          "keep_results",
          TEXT.map(Scalars::bytes),
          DEFAULTS.storage().keptBytes(),
          "How much of the result files to keep, such as 500MB.");
  private static final Key<ExecutorName> EXECUTOR =
      KEYS.withDefault(
          "executor",
          ValueType.choice(ExecutorName.class),
          ExecutorName.LOCAL,
          "Where the solver runs.");
  private static final Key<SlurmSettings> SLURM =
      KEYS.optional("slurm", SlurmKeys.TYPE, "What to ask of the cluster.");

  static final ValueType<RunSettings> TYPE = ValueType.section(RunKeys::read, KEYS);

  private RunKeys() {}

  private static Optional<RunSettings> read(YamlMap run) {
    RunSettings settings = run.apply(DEFAULTS, WORKERS, RunSettings::withWorkers);
    settings = run.apply(settings, SCHEDULE, RunSettings::withSchedule);
    settings = run.apply(settings, SEED, RunSettings::withSeed);
    settings = run.apply(settings, MAX_RUNS, RunSettings::withMaxRuns);
    settings = run.apply(settings, MAX_TIME, RunSettings::withMaxTime);
    StorageSettings storage =
        new StorageSettings(
            run.find(SCRATCH).orElse(null), run.find(STORE).orElse(null), run.get(KEEP_RESULTS));
    boolean onSlurm = run.get(EXECUTOR) == ExecutorName.SLURM;
    SlurmSettings slurm = run.find(SLURM).orElseGet(SlurmSettings::defaults);
    if (run.has(SLURM) && !run.has(EXECUTOR)) {
      run.entry(SLURM)
          .orElseThrow()
          .warn(
              Code.UNUSED_SETTING,
              "has no effect, and runs are made here. Add executor: slurm to use it.");
    }
    return Optional.of(settings.withResources(storage, onSlurm ? slurm : null));
  }

  private static Optional<Path> folder(Path path, YamlEntry entry) {
    String text = entry.content();
    if (text.startsWith("~") || text.startsWith("$")) {
      entry.error("'" + text + "' is not expanded as a shell would. Write the path in full.");
    } else if (Files.isRegularFile(path)) {
      entry.error(path + " is a file. Name a folder; it is made if it is missing.");
    }
    return Optional.of(path);
  }
}
