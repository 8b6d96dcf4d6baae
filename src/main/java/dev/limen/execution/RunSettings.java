package dev.limen.execution;

import dev.limen.execution.slurm.SlurmSettings;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The {@code run} section of a study: how runs are made, and how many may be.
 *
 * @param maxRuns with 0, a study has only what is stored
 * @param slurm empty when runs are made on this machine
 */
public record RunSettings(
    OptionalInt chosenWorkers,
    long seed,
    OptionalLong maxRuns,
    Optional<Duration> maxTime,
    StorageSettings storage,
    Optional<SlurmSettings> slurm,
    Schedule schedule) {
  /** When {@code auto} chooses further points: after each batch, or whenever a worker is free. */
  public enum Schedule {
    BATCHES,
    CONTINUOUS
  }

  public static final int SLURM_WORKERS = 16;
  private static final int MOST_WORKERS = 10_000;

  public static RunSettings defaults() {
    return new RunSettings(
        OptionalInt.empty(),
        1,
        OptionalLong.empty(),
        Optional.empty(),
        StorageSettings.defaults(),
        Optional.empty(),
        Schedule.BATCHES);
  }

  /** The most runs in flight at once. */
  public int workers() {
    return chosenWorkers.orElse(
        slurm.isEmpty() ? Runtime.getRuntime().availableProcessors() : SLURM_WORKERS);
  }

  public RunSettings withWorkers(int count) {
    if (count < 1 || count > MOST_WORKERS) {
      throw new IllegalArgumentException(
          "workers must be between 1 and " + MOST_WORKERS + ", not " + count + ".");
    }
    return new RunSettings(OptionalInt.of(count), seed, maxRuns, maxTime, storage, slurm, schedule);
  }

  public RunSettings withSeed(long value) {
    return new RunSettings(chosenWorkers, value, maxRuns, maxTime, storage, slurm, schedule);
  }

  public RunSettings withMaxRuns(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("max_runs must be 0 or more, not " + count + ".");
    }
    return new RunSettings(
        chosenWorkers, seed, OptionalLong.of(count), maxTime, storage, slurm, schedule);
  }

  public RunSettings withMaxTime(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("max_time must be positive, not " + time + ".");
    }
    return new RunSettings(
        chosenWorkers, seed, maxRuns, Optional.of(time), storage, slurm, schedule);
  }

  public RunSettings withResources(StorageSettings folders, @Nullable SlurmSettings cluster) {
    return new RunSettings(
        chosenWorkers, seed, maxRuns, maxTime, folders, Optional.ofNullable(cluster), schedule);
  }

  public RunSettings withSchedule(Schedule value) {
    return new RunSettings(chosenWorkers, seed, maxRuns, maxTime, storage, slurm, value);
  }

  public boolean isContinuous() {
    return schedule == Schedule.CONTINUOUS;
  }
}
