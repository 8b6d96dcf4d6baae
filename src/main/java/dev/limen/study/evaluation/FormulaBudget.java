package dev.limen.study.evaluation;

import dev.limen.study.runs.RunSettings;
import dev.limen.study.runs.StopSignal;
import dev.limen.study.runs.StudyStopped;
import java.time.Duration;

/** Holds a formula to {@code max_runs} and {@code max_time}; each evaluation counts as a run. */
final class FormulaBudget {
  private final RunSettings settings;
  private final StopSignal stop;
  private final long startNanos = System.nanoTime();
  private long spent;

  FormulaBudget(RunSettings settings, StopSignal stop) {
    this.settings = settings;
    this.stop = stop;
  }

  long left() {
    return settings.maxRuns().isPresent() ? settings.maxRuns().getAsLong() - spent : Long.MAX_VALUE;
  }

  void spend(int evaluations) {
    if (stop.requested()) {
      throw StudyStopped.interrupted();
    }
    Duration elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
    if (settings.maxTime().filter(limit -> elapsed.compareTo(limit) > 0).isPresent()) {
      throw new StudyStopped(StudyStopped.Reason.BUDGET, "max_time is over. Raise it to go on.");
    }
    if (evaluations > left()) {
      throw new StudyStopped(
          StudyStopped.Reason.BUDGET,
          "max_runs leaves "
              + left()
              + " evaluations, and the next step needs "
              + evaluations
              + ". Raise it to go on.");
    }
    spent += evaluations;
  }
}
