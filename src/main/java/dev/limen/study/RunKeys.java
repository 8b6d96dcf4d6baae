package dev.limen.study;

import dev.limen.execution.RunSettings;
import dev.limen.execution.StorageSettings;
import dev.limen.execution.slurm.SlurmSettings;
import dev.limen.study.yaml.Scalars;
import dev.limen.study.yaml.YamlEntry;
import dev.limen.study.yaml.YamlMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code run} section of a study. */
public final class RunKeys {
  private static final Pattern SLURM_TIME = Pattern.compile("(\\d+-)?\\d+(:\\d+){0,2}");
  private static final Pattern MEMORY =
      Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) *(?:([kmgt])i?b?)?");

  private enum Place {
    LOCAL,
    SLURM
  }

  private RunKeys() {}

  /** Reports errors to the entry's problems, and keeps the default of a key that has one. */
  public static RunSettings read(YamlEntry run) {
    return run.section().map(RunKeys::settings).orElseGet(RunSettings::defaults);
  }

  private static RunSettings settings(YamlMap run) {
    RunSettings settings =
        run.into(RunSettings.defaults())
            .smallCount("workers", RunSettings::withWorkers)
            .count("seed", RunSettings::withSeed)
            .count("max_runs", RunSettings::withMaxRuns)
            .read("max_time", YamlEntry::duration, RunSettings::withMaxTime)
            .get()
            .withStorage(storage(run));
    Optional<Place> place = run.get("executor").flatMap(entry -> entry.choice(Place.class));
    Optional<YamlEntry> cluster = run.get("slurm");
    SlurmSettings slurm =
        cluster.flatMap(YamlEntry::section).map(RunKeys::slurm).orElseGet(SlurmSettings::defaults);
    run.rejectUnknownKeys();
    if (cluster.isPresent() && run.get("executor").isEmpty()) {
      cluster.get().warn("has no effect, and runs are made here. Add executor: slurm to use it.");
    }
    return place.equals(Optional.of(Place.SLURM)) ? settings.withSlurm(slurm) : settings;
  }

  private static StorageSettings storage(YamlMap run) {
    return run.into(StorageSettings.defaults())
        .read("scratch", RunKeys::folder, StorageSettings::withScratch)
        .read("store", RunKeys::folder, StorageSettings::withStore)
        .read("keep_results", YamlEntry::bytes, StorageSettings::withKeptBytes)
        .get();
  }

  private static Optional<Path> folder(YamlEntry entry) {
    Optional<Path> path = entry.path();
    if (entry.isEmpty() || path.isEmpty()) {
      return path;
    }
    String text = entry.text().orElse("");
    if (text.startsWith("~") || text.startsWith("$")) {
      entry.error("'" + text + "' is not expanded as a shell would. Write the path in full.");
    } else if (Files.isRegularFile(path.get())) {
      entry.error(path.get() + " is a file. Name a folder; it is made if it is missing.");
    }
    return path;
  }

  private static SlurmSettings slurm(YamlMap slurm) {
    Path studyFolder = slurm.owner().file().resolveSibling(".");
    SlurmSettings settings =
        slurm
            .into(SlurmSettings.defaults())
            .read("partition", YamlEntry::text, SlurmSettings::withPartition)
            .read("account", YamlEntry::text, SlurmSettings::withAccount)
            .read("time", entry -> entry.parse(RunKeys::timeLimit), SlurmSettings::withTime)
            .smallCount("cpus", SlurmSettings::withCpus)
            .read("memory", entry -> entry.parse(RunKeys::memory), SlurmSettings::withMemory)
            .read("setup", RunKeys::lines, (before, lines) -> before.withSetup(lines, studyFolder))
            .smallCount("runs_per_task", SlurmSettings::withRunsPerTask)
            .get();
    slurm.rejectUnknownKeys();
    return settings;
  }

  private static Optional<List<String>> lines(YamlEntry entry) {
    return Optional.of(entry.list().stream().flatMap(line -> line.text().stream()).toList());
  }

  /** Slurm's own notation as it is, where a bare number is minutes; or a time with units. */
  private static String timeLimit(String text) {
    if (SLURM_TIME.matcher(text).matches()) {
      return text;
    }
    return Long.toString((Scalars.duration(text).toMillis() + 59_999) / 60_000);
  }

  /** As in Slurm, units are powers of 1024 and a bare number is megabytes. */
  private static String memory(String text) {
    Matcher size = MEMORY.matcher(text.strip());
    if (!size.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a size. Write it like 500M or 4G.");
    }
    char unit = size.group(2) == null ? 'M' : Character.toUpperCase(size.group(2).charAt(0));
    double megabytes = Double.parseDouble(size.group(1)) * Math.pow(1024, "KMGT".indexOf(unit) - 1);
    return (long) Math.ceil(megabytes) + "M";
  }
}
