package dev.limen.execution;

import dev.limen.execution.slurm.SlurmSettings;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The {@code run} section of a study: how runs are made, and how many may be. */
public final class RunSettings {
  private static final int SLURM_WORKERS = 16;
  private static final int MOST_WORKERS = 10_000;

  private final @Nullable Integer workers;
  private final long seed;
  private final @Nullable Long maxRuns;
  private final @Nullable Duration maxTime;
  private final StorageSettings storage;
  private final @Nullable SlurmSettings slurm;

  private RunSettings(
      @Nullable Integer workers,
      long seed,
      @Nullable Long maxRuns,
      @Nullable Duration maxTime,
      StorageSettings storage,
      @Nullable SlurmSettings slurm) {
    this.workers = workers;
    this.seed = seed;
    this.maxRuns = maxRuns;
    this.maxTime = maxTime;
    this.storage = storage;
    this.slurm = slurm;
  }

  public static RunSettings defaults() {
    return new RunSettings(null, 1, null, null, StorageSettings.defaults(), null);
  }

  /** The most runs in flight at once. */
  public int workers() {
    if (workers != null) {
      return workers;
    }
    return slurm == null ? Runtime.getRuntime().availableProcessors() : SLURM_WORKERS;
  }

  public long seed() {
    return seed;
  }

  public OptionalLong maxRuns() {
    return maxRuns == null ? OptionalLong.empty() : OptionalLong.of(maxRuns);
  }

  public Optional<Duration> maxTime() {
    return Optional.ofNullable(maxTime);
  }

  public StorageSettings storage() {
    return storage;
  }

  /** Empty when runs are made on this machine. */
  public Optional<SlurmSettings> slurm() {
    return Optional.ofNullable(slurm);
  }

  public RunSettings withWorkers(int count) {
    if (count < 1 || count > MOST_WORKERS) {
      throw new IllegalArgumentException(
          "workers must be between 1 and " + MOST_WORKERS + ", not " + count + ".");
    }
    return new RunSettings(count, seed, maxRuns, maxTime, storage, slurm);
  }

  public RunSettings withSeed(long value) {
    return new RunSettings(workers, value, maxRuns, maxTime, storage, slurm);
  }

  /** With 0, a study has only what is stored. */
  public RunSettings withMaxRuns(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("max_runs must be 0 or more, not " + count + ".");
    }
    return new RunSettings(workers, seed, count, maxTime, storage, slurm);
  }

  public RunSettings withMaxTime(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("max_time must be positive, not " + time + ".");
    }
    return new RunSettings(workers, seed, maxRuns, time, storage, slurm);
  }

  public RunSettings withStorage(StorageSettings value) {
    return new RunSettings(workers, seed, maxRuns, maxTime, value, slurm);
  }

  public RunSettings withSlurm(SlurmSettings value) {
    return new RunSettings(workers, seed, maxRuns, maxTime, storage, value);
  }
}
