package dev.limen.analysis.result;

import java.time.Duration;

/** Keeps a log short: lets progress through once in a period, and only if the work has moved on. */
public final class ProgressThrottle {
  private final Duration period;
  private long passedNanos = System.nanoTime();
  private String passedWork = "";

  public ProgressThrottle(Duration period) {
    this.period = period;
  }

  public boolean admits(Progress progress) {
    if (System.nanoTime() - passedNanos <= period.toNanos() || progress.work().equals(passedWork)) {
      return false;
    }
    passedNanos = System.nanoTime();
    passedWork = progress.work();
    return true;
  }
}
