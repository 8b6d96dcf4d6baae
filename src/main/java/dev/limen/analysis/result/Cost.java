package dev.limen.analysis.result;

/**
 * What an analysis spent.
 *
 * @param evaluations points at which it asked for the limit state
 * @param solverRuns processes started, retries included
 * @param cacheHits evaluations answered by a run already made
 * @param failedRuns distinct runs, stored or new, that gave no answer
 */
public record Cost(long evaluations, long solverRuns, long cacheHits, long failedRuns) {
  public Cost minus(Cost other) {
    return new Cost(
        evaluations - other.evaluations,
        solverRuns - other.solverRuns,
        cacheHits - other.cacheHits,
        failedRuns - other.failedRuns);
  }
}
