package dev.limen.execution.slurm;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a study asks of a Slurm cluster. What is null is left to the cluster.
 *
 * @param time a task's time limit, as sbatch writes it
 * @param memory a task's memory, as sbatch writes it
 * @param setup lines of bash that make the solver available on a node
 * @param setupFolder where those lines start, absolute
 */
public record SlurmSettings(
    @Nullable String partition,
    @Nullable String account,
    @Nullable String time,
    @Nullable Integer cpus,
    @Nullable String memory,
    String setup,
    Path setupFolder,
    int runsPerTask) {
  static final String CPUS = "cpus-per-task";

  public static SlurmSettings defaults() {
    return new SlurmSettings(null, null, null, null, null, "", Path.of("").toAbsolutePath(), 1);
  }

  /** Values for sbatch, by the long names of its options. */
  public Map<String, String> options() {
    Map<String, String> options = new TreeMap<>();
    options.put("partition", partition);
    options.put("account", account);
    options.put("time", time);
    options.put(CPUS, Objects.toString(cpus, null));
    options.put("mem", memory);
    options.values().removeIf(Objects::isNull);
    return options;
  }
}
