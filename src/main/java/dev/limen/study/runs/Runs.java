package dev.limen.study.runs;

import java.util.List;
import java.util.Map;

/** A study's solver, behind its store and its budget. */
public interface Runs {
  /**
   * The run at each point, in order; a point holds the values of the variables in the deck. Only
   * decks not yet stored start the solver.
   *
   * @throws StudyStopped when the budget ends, on interruption, or when runs keep breaking
   * @throws dev.limen.solver.BadInputException when an output matches nothing or several values
   */
  List<Run> run(List<Map<String, Double>> points);

  /** What running these points would take from {@link #runsLeft}. */
  long runsNeeded(List<Map<String, Double>> points);

  /** What is left of {@code max_runs}, or {@link Long#MAX_VALUE}; the same in every replay. */
  long runsLeft();

  /**
   * Every run of this model that was stored when this study first began, oldest first: the same in
   * every replay.
   */
  List<Run> storedAtStart();

  /** What this process has done so far; safe to call from any thread. */
  Counts counts();

  /**
   * Running totals.
   *
   * @param started solver processes, retries included
   * @param failed of those, the ones that broke or had no answer
   * @param queued runs of the present batch that have not started
   * @param meanSeconds the mean wall time of a run, or NaN before the first
   */
  record Counts(long started, long failed, int inFlight, long queued, double meanSeconds) {}
}
