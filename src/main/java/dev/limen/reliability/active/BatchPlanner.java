package dev.limen.reliability.active;

import dev.limen.diagnostic.Code;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.Monitor;
import dev.limen.reliability.Response;
import dev.limen.reliability.active.estimate.RoundEstimate;
import dev.limen.reliability.active.estimate.SurrogateEstimate;
import dev.limen.reliability.active.explore.BatchAcquisition;
import dev.limen.reliability.active.explore.Probes;
import dev.limen.reliability.active.learn.ModelSurrogate;
import dev.limen.reliability.active.learn.RareEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts each round's batch together: checks and probes first, then runs that make Pf more exact. */
final class BatchPlanner {
  // A round adds a run for every so many made, since one more run then teaches little.
  private static final int RUNS_PER_ADDED_RUN = 30;
  // A run goes to the mesh with the most error for this power of its cost. Errors add as squares,
  // and a run removes only part of one.
  private static final double WEIGHT_OF_COST = 0.25;

  private final Training training;
  private final List<Probes> probes;
  private final BatchAcquisition acquisition;
  private final StoppingRule stopping;

  /** The confirming runs that have not ended, each with the test of its result. */
  private final IdentityHashMap<PlannedRun, Predicate<Response>> confirming =
      new IdentityHashMap<>();

  /** The probes that have been planned, and have not ended. */
  private final List<PlannedRun> probing = new ArrayList<>();

  BatchPlanner(
      Training training, List<Probes> probes, BatchAcquisition acquisition, StoppingRule stopping) {
    this.training = training;
    this.probes = probes;
    this.acquisition = acquisition;
    this.stopping = stopping;
  }

  /** The next batch; empty if no further run would help. */
  List<PlannedRun> next(RoundEstimate round) {
    judgeConfirmations();
    probing.removeIf(run -> training.resultOf(run).isPresent());
    boolean accurate = stopping.accepts(round, training.newRunCount());
    int workers = training.workers();
    List<PlannedRun> pending = training.pending();
    int size =
        training.isContinuous()
            ? workers - pending.size()
            : workers * Math.max(1, training.newRunCount() / RUNS_PER_ADDED_RUN / workers);
    // A large batch is expected to meet the tolerance, so the tests that wait for that go with it.
    boolean tests =
        accurate
            || (workers > StoppingRule.CONFIRMATIONS && stopping.isNearlyAccurate(round, workers));
    List<PlannedRun> batch =
        training.plan(m -> training.sets().get(m).nonConvergence().missingNeighbours(size));
    batch.removeIf(
        run -> pending.stream().anyMatch(other -> Arrays.equals(other.point(), run.point())));
    if (batch.isEmpty() && needsProbes(round)) {
      batch.addAll(dueProbes(round, tests || stopping.isEnding(round, workers), size));
      if (tests) {
        int taken = batch.size();

        batch.addAll(training.plan(m -> probes.get(m).nearOutliers(round, size, taken)));
      }
    }
    if (batch.isEmpty() && accurate && stopping.isConfirmed()) {
      return batch;
    }
    int room =
        training.isContinuous()
            ? Math.max(0, size - batch.size())
            : batch.isEmpty() ? size : Math.floorMod(-batch.size(), workers);
    SurrogateEstimate estimate = round.leastCertain();
    int least = workers == 1 ? room : tests ? stopping.missingConfirmations() : 0;
    List<double[]> points =
        acquisition.choose(
            estimate,
            accurate ? Math.min(room, least) : room,
            Stream.concat(pending.stream(), batch.stream()).map(PlannedRun::point).toList(),
            index ->
                stopping.wantsRandomRun(round, training.newRunCount() + pending.size() + index),
            stopping.varianceToLeave(round),
            Math.max(least, batch.size() + pending.size() == 0 ? 1 : 0));
    List<PlannedRun> onSurface = new ArrayList<>();
    for (double[] point : points) {
      List<double[]> loadings = estimate.surrogate().loadings(point);
      // The model that is most in doubt there, for its cost. A coarse one confirms nothing.
      int model =
          Vectors.indexOfLargest(
              Vectors.of(
                  loadings.size(),
                  m ->
                      training.fidelity(m).isCoarse()
                          ? accurate
                              ? -1
                              : Vectors.norm(loadings.get(m))
                                  / Math.pow(
                                      training.fidelity(m).cost().getAsDouble(), WEIGHT_OF_COST)
                          : Vectors.norm(loadings.get(m))));
      ModelSurrogate surrogate = estimate.surrogate().model(model);
      double[] telling =
          accurate && !stopping.isHard()
              ? point
              : surrogate.whereItTeachesMost(point, loadings.get(model));
      onSurface.add(new PlannedRun(model, surrogate.belowCeilings(telling)));
    }
    batch.addAll(onSurface);
    onSurface.removeIf(run -> training.fidelity(run.model()).isCoarse());
    onSurface
        .subList(0, stopping.addConfirmations(round, accurate, onSurface.size(), workers))
        .forEach(
            run ->
                confirming.put(
                    run,
                    result ->
                        estimate
                            .surrogate()
                            .model(run.model())
                            .foresaw(result, training.sets().get(run.model()).outputsMatter())));
    return batch;
  }

  private void judgeConfirmations() {
    for (PlannedRun run : List.copyOf(confirming.keySet())) {
      Optional<Response> result = training.resultOf(run);
      if (result.isPresent()
          && !Objects.requireNonNull(confirming.remove(run)).test(result.get())) {
        stopping.refute();
      }
    }
  }

  private boolean needsProbes(RoundEstimate round) {
    // A case that no run has had may be safer than it seems, too.
    return !probes.isEmpty()
        && (!stopping.failsTarget(round)
            || IntStream.range(0, probes.size()).anyMatch(m -> training.space(m).valueCount() > 0));
  }

  private List<PlannedRun> dueProbes(RoundEstimate round, boolean all, int size) {
    List<PlannedRun> due =
        training.plan(
            m ->
                probes
                    .get(m)
                    .next(
                        round,
                        stopping.probabilityAtStake(round),
                        all,
                        size,
                        training.inFlight(m)));
    probing.addAll(due);
    return due;
  }

  /** For an analysis that is cut short: whether it has looked everywhere for further modes. */
  boolean hasProbed(RoundEstimate round) {
    probing.removeIf(run -> training.resultOf(run).isPresent());
    return !needsProbes(round) || (probing.isEmpty() && dueProbes(round, true, 1).isEmpty());
  }

  /** The estimate, with what the probes have left open. */
  Estimate withLimitsOfProbes(RoundEstimate round, Estimate estimate, Monitor monitor) {
    if (!needsProbes(round) || round.asFailed().event() != RareEvent.FAILURE) {
      return estimate;
    }
    if (probes.stream().anyMatch(each -> each.leavesCases(stopping.probabilityAtStake(round)))) {
      monitor.warn(Code.CASES_NOT_SAMPLED, AutoMessages.CASES_WITHOUT_RUN);
    }
    double beta =
        IntStream.range(0, probes.size())
            .filter(m -> !training.fidelity(m).isCoarse())
            .mapToDouble(m -> probes.get(m).unprobedBeta(round))
            .reduce(Double.POSITIVE_INFINITY, Math::min);
    return Double.isFinite(beta) ? estimate.withDetail("unprobed_beta", beta) : estimate;
  }

  /** The batch for an estimate that passed, but whose interval proved too wide after all. */
  List<PlannedRun> resume(RoundEstimate round) {
    stopping.reopen();
    return next(round);
  }
}
