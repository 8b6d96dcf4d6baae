package dev.limen.study.runs;

import java.time.Duration;

/** Counts solver processes as they start and end. */
final class Tally {
  private long started;
  private long failed;
  private int inFlight;
  private long unfinished;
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

  /** How many runs of the present batch have no result yet. */
  synchronized void unfinished(long count) {
    unfinished = count;
  }

  synchronized Runs.Counts counts() {
    double meanSeconds = timed == 0 ? Double.NaN : totalTime.toNanos() / 1e9 / timed;
    return new Runs.Counts(
        started, failed, inFlight, Math.max(0, unfinished - inFlight), meanSeconds);
  }
}
