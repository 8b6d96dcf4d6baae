package dev.limen.reliability.active;

import dev.limen.numerics.Vectors;
import java.util.List;

/** Puts each round's batch together: checks and probes first, then runs that make Pf more exact. */
record BatchPlanner(
    Training training,
    List<Probes> probes,
    BatchAcquisition acquisition,
    StoppingRule stopping,
    int workers) {
  /** The next batch; empty if the estimate has passed every test. */
  List<PlannedRun> next(RoundEstimate round) {
    boolean accurate = stopping.accepts(round);
    int size = workers * Math.max(1, training.newRunCount() / Tuning.RUNS_PER_ADDED_RUN / workers);
    List<PlannedRun> batch =
        training.plan(m -> training.sets().get(m).nonConvergence().missingNeighbours(size));
    if (batch.isEmpty() && !probes.isEmpty() && !stopping.failsTarget(round)) {
      batch.addAll(
          training.plan(
              m -> probes.get(m).next(round, stopping.probabilityAtStake(round), accurate, size)));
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
      List<double[]> loadings = estimate.surrogate().loadings(point);
      // The model that is most in doubt there.
      int model = Vectors.indexOfLargest(loadings.stream().mapToDouble(Vectors::norm).toArray());
      batch.add(
          new PlannedRun(
              model,
              accurate
                  ? point
                  : estimate
                      .surrogate()
                      .model(model)
                      .whereItTeachesMost(point, loadings.get(model))));
    }
    stopping.addConfirmations(round, accurate, room);
    return batch;
  }

  /** The batch for an estimate that passed, but whose interval proved too wide after all. */
  List<PlannedRun> resume(RoundEstimate round) {
    stopping.reopen();
    return next(round);
  }
}
