package dev.limen.analysis.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis spent.
 *
 * @param evaluations points at which it asked for the limit state
 * @param solverRuns processes started, retries included
 * @param cacheHits evaluations answered by a run already made
 * @param failedRuns distinct runs, stored or new, that gave no answer
 * @param coarseRuns those of the solver runs that were of a coarse model; null if there is none
 */
public record Cost(
    long evaluations,
    long solverRuns,
    long cacheHits,
    long failedRuns,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long coarseRuns) {
  public Cost(long evaluations, long solverRuns, long cacheHits, long failedRuns) {
    this(evaluations, solverRuns, cacheHits, failedRuns, null);
  }

  public Cost minus(Cost other) {
    return new Cost(
        evaluations - other.evaluations,
        solverRuns - other.solverRuns,
        cacheHits - other.cacheHits,
        failedRuns - other.failedRuns);
  }
}
