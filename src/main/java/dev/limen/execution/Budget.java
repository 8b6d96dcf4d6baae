package dev.limen.execution;

import dev.limen.model.StudyStoppedException;
import dev.limen.model.StudyStoppedException.Reason;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Holds a study to {@code max_runs} and {@code max_time}. A run is charged once when it is first
 * asked for, whether it must be started or an earlier call of the same study has stored it. So a
 * restarted study meets its limit just where an undisturbed one does.
 */
public final class Budget {
  private final long maxRuns;
  private final Optional<Duration> maxTime;
  private final long startNanos = System.nanoTime();
  private final Map<String, Integer> charged = new HashMap<>();
  private long processes;

  public Budget(RunSettings settings) {
    this.maxRuns = settings.maxRuns().orElse(Long.MAX_VALUE);
    this.maxTime = settings.maxTime();
  }

  synchronized long left() {
    return maxRuns == Long.MAX_VALUE ? maxRuns : Math.max(0, maxRuns - charged.size());
  }

  synchronized long cost(Collection<SolverRun> runs) {
    return runs.stream().filter(this::isUnpaid).count();
  }

  private boolean isUnpaid(SolverRun run) {
    return !run.free && !charged.containsKey(run.key);
  }

  /**
   * Charges for a batch, or refuses it whole.
   *
   * @param toStart how many of the runs need a process; a batch that needs none is never refused
   */
  synchronized void charge(Collection<SolverRun> runs, long toStart) {
    if (toStart > 0) {
      if (cost(runs) > left()) {
        throw new StudyStoppedException(
            Reason.BUDGET,
            ("max_runs is " + maxRuns + ": " + charged.size() + " are spent, and the next step")
                + (" needs " + cost(runs) + " more. Raise max_runs to go on from here."));
      }
      requireRoom(toStart);
    }
    runs.stream().filter(this::isUnpaid).forEach(run -> charged.put(run.key, charged.size() + 1));
  }

  /** Where a charged run comes among those that this study has asked for, from 1. */
  synchronized int ordinal(String key) {
    return Objects.requireNonNull(charged.get(key));
  }

  /** Takes one process; retries are not charged as runs, but they count here. */
  synchronized void reserveProcess() {
    requireRoom(1);
    processes++;
  }

  synchronized void returnProcess() {
    processes--;
  }

  private void requireRoom(long more) {
    if (isTimeOver()) {
      throw new StudyStoppedException(
          Reason.BUDGET,
          "max_time is over. Run the same command, or raise max_time, to go on from here.");
    }
    if (more > maxRuns - processes) {
      throw new StudyStoppedException(
          Reason.BUDGET,
          ("max_runs is " + maxRuns + ", and with the retries of broken runs " + processes)
              + " solver processes have been started. Raise max_runs to go on from here.");
    }
  }

  boolean isTimeOver() {
    return maxTime.isPresent()
        && Duration.ofNanos(System.nanoTime() - startNanos).compareTo(maxTime.get()) >= 0;
  }
}
