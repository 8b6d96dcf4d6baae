package dev.limen.reliability.active;

import java.util.ArrayList;
import java.util.List;

/** Puts each round's batch together: checks and probes first, then runs that make Pf more exact. */
record BatchPlanner(
    TrainingSet training,
    Probes probes,
    BatchAcquisition acquisition,
    StoppingRule stopping,
    int workers) {

  /** The next batch; empty if the estimate has passed every test. */
  List<double[]> next(RoundEstimate round) {
    boolean accurate = stopping.accepts(round);
    int size =
        workers * Math.max(1, training.newRuns().size() / Tuning.RUNS_PER_ADDED_RUN / workers);
    List<double[]> batch = new ArrayList<>(training.nonConvergence().missingNeighbours(size));
    if (batch.isEmpty() && !stopping.failsTarget(round)) {
      batch.addAll(probes.next(round, stopping.probabilityAtStake(round), accurate, size));
    }
    if (batch.isEmpty() && accurate && stopping.isConfirmed()) {
      return batch;
    }
    int room = batch.isEmpty() ? size : Math.floorMod(-batch.size(), workers);
    if (accurate && batch.isEmpty() && workers > Tuning.CONFIRMATIONS) {
      // Only confirmations are left: to keep every worker busy would waste runs.
      room = Tuning.CONFIRMATIONS;
    }
    SurrogateEstimate estimate = round.leastCertain();
    for (double[] point : acquisition.choose(estimate, room)) {
      batch.add(accurate ? point : estimate.surrogate().whereItTeachesMost(point));
    }
    stopping.addConfirmations(round, accurate, room);
    return batch;
  }

  /** The batch for an estimate that passed, but whose interval proved too wide after all. */
  List<double[]> resume(RoundEstimate round) {
    stopping.reopen();
    return next(round);
  }
}
