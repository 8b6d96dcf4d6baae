package dev.limen.execution;

import java.time.Duration;

/** Counts solver processes as they start and end. Safe across threads. */
final class RunCounters {
  private long started;
  private long failed;
  private int inFlight;
  private int unfinished;
  private long timed;
  private Duration totalTime = Duration.ZERO;

  synchronized void started() {
    started++;
    inFlight++;
  }

  synchronized void ended() {
    inFlight--;
  }

  synchronized void failed() {
    failed++;
  }

  synchronized void took(Duration wallTime) {
    timed++;
    totalTime = totalTime.plus(wallTime);
  }

  synchronized void addUnfinished(int change) {
    unfinished += change;
  }

  synchronized RunCounts counts() {
    return new RunCounts(started, failed, inFlight, unfinished, timed, totalTime);
  }
}
