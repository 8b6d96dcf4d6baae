package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses each round's runs: those that sharpen Pf, probes for unseen modes once Pf is roughly
 * known, and an audit and confirmations once the surrogate claims to be within tolerance.
 */
final class Planner {
  /** Fresh runs on the limit surface that must leave the estimate within tolerance. */
  private static final int CONFIRMATIONS = 2;

  /** Probes wait until Pf is known this well, since it sets how far they go. */
  private static final double DOUBT_FOR_PROBING = 0.5;

  /** How far probes go beyond need; farther after stored runs, as more analyses tend to follow. */
  private static final double OVERSHOOT = 0.5;

  private static final double OVERSHOOT_IN_A_SERIES = 1.2;

  /** A round adds a run for every so many known, as one more run then teaches little. */
  private static final int KNOWN_PER_NEW_RUN = 30;

  private final Training training;
  private final Probes probes;
  private final Audit audit;
  private final RandomStream random;
  private final double allowedDoubt;
  private final int workers;
  private final int confirmationsNeeded;
  private int confirmations;

  Planner(
      Problem problem, Training training, double allowedDoubt, int workers, RandomStream random) {
    this.training = training;
    this.allowedDoubt = allowedDoubt;
    this.workers = workers;
    this.random = random;
    confirmationsNeeded = problem.inputCount() == 0 ? 0 : CONFIRMATIONS;
    probes =
        new Probes(
            problem, training.storedCount() == 0 ? OVERSHOOT : OVERSHOOT_IN_A_SERIES, random);
    audit = new Audit(problem, training, random);
  }

  /** The next batch; empty if the findings have passed every test. */
  List<double[]> next(Findings findings) {
    boolean settled = findings.doubt() < allowedDoubt || findings.showNoEvent();
    confirmations = settled ? confirmations : 0;
    int size = workers * Math.max(1, training.freshCount() / KNOWN_PER_NEW_RUN / workers);
    List<double[]> batch = new ArrayList<>(training.accidents().missingTwins(size));
    if (batch.isEmpty() && (settled || findings.doubt() < DOUBT_FOR_PROBING)) {
      batch.addAll(probes.forModes(findings.cautious(), training.runs()));
    }
    if (settled && batch.isEmpty()) {
      batch.addAll(probes.forIslands(findings.cautious(), training.runs()));
    }
    if (settled && batch.isEmpty()) {
      batch.addAll(audit.next(findings.high().event(), size));
    }
    if (batch.isEmpty() && confirmations >= confirmationsNeeded) {
      return batch;
    }
    int room = batch.isEmpty() ? size : Math.floorMod(-batch.size(), workers);
    if (settled && batch.isEmpty() && workers > CONFIRMATIONS) {
      // Only confirmations are left: keeping every worker busy would just buy runs.
      room = CONFIRMATIONS;
    }
    batch.addAll(findings.leastSure().nextPoints(room, random));
    confirmations += settled ? room : 0;
    return batch;
  }

  /** The batch for findings that passed, but whose interval proved too wide after all. */
  List<double[]> resume(Findings findings) {
    confirmations = Math.min(0, confirmationsNeeded - 1);
    return next(findings);
  }
}
