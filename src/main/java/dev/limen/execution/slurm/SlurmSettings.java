package dev.limen.execution.slurm;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a study asks of a Slurm cluster.
 *
 * @param options values for sbatch, by the long names of its options
 * @param setup lines of bash that make the solver available on a node
 * @param setupFolder where those lines start, absolute
 */
public record SlurmSettings(
    Map<String, String> options, String setup, Path setupFolder, int runsPerTask) {
  static final String CPUS = "cpus-per-task";

  public SlurmSettings {
    if (runsPerTask < 1) {
      throw new IllegalArgumentException("must be at least 1, not " + runsPerTask + ".");
    }
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  public static SlurmSettings defaults() {
    return new SlurmSettings(Map.of(), "", Path.of("").toAbsolutePath(), 1);
  }

  public SlurmSettings withPartition(String name) {
    return with("partition", name);
  }

  public SlurmSettings withAccount(String name) {
    return with("account", name);
  }

  /** A task's time limit, as sbatch writes it. */
  public SlurmSettings withTime(String limit) {
    return with("time", limit);
  }

  public SlurmSettings withCpus(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("must be at least 1, not " + count + ".");
    }
    return with(CPUS, Integer.toString(count));
  }

  /** A task's memory, as sbatch writes it. */
  public SlurmSettings withMemory(String size) {
    return with("mem", size);
  }

  public SlurmSettings withSetup(List<String> lines, Path folder) {
    return new SlurmSettings(
        options, String.join("\n", lines), folder.toAbsolutePath(), runsPerTask);
  }

  public SlurmSettings withRunsPerTask(int count) {
    return new SlurmSettings(options, setup, setupFolder, count);
  }

  private SlurmSettings with(String option, String value) {
    Map<String, String> more = new TreeMap<>(options);
    more.put(option, value);
    return new SlurmSettings(more, setup, setupFolder, runsPerTask);
  }
}
