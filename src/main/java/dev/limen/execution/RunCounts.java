package dev.limen.execution;

import java.time.Duration;

/**
 * The solver processes of one call of a study.
 *
 * @param started retries included
 * @param failed of those, the ones that broke or had no answer
 * @param unfinished runs that are queued or in flight
 * @param timed how many runs {@code totalTime} covers: those that did not break
 */
public record RunCounts(
    long started, long failed, int inFlight, int unfinished, long timed, Duration totalTime) {

  public RunCounts plus(RunCounts other) {
    return new RunCounts(
        started + other.started,
        failed + other.failed,
        inFlight + other.inFlight,
        unfinished + other.unfinished,
        timed + other.timed,
        totalTime.plus(other.totalTime));
  }

  public long done() {
    return started - inFlight;
  }

  /** The mean wall time of a run, or NaN before the first. */
  public double meanSeconds() {
    return timed == 0 ? Double.NaN : totalTime.toNanos() / 1e9 / timed;
  }
}
