package dev.limen.surrogate;

import dev.limen.surrogate.Candidate.Powers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * Learns one output. Several descriptions compete by marginal likelihood whenever the data have
 * grown by a share; in between, only the leader is refitted.
 */
public final class OutputLearner {
  private static final double GROWTH_BETWEEN_CONTESTS = 1.12;

  private static final int MOST_RIDGES = 3;
  private static final double FAR_BEHIND = 5;

  /** Multiplications that one fit may take, which keeps the wait between runs short. */
  private static final double WORK_PER_FIT = 3e8;

  private final List<Candidate> candidates = new ArrayList<>();
  private final int dimension;
  private final double share;
  private final NormalizedGaussianSampler normal;
  private int runsAtContest;

  /** The share is this output's part of the time that fitting may take. */
  public OutputLearner(List<Axis> axes, double share, NormalizedGaussianSampler normal) {
    this.share = share;
    this.dimension = axes.size();
    this.normal = normal;
    if (axes.stream().anyMatch(Axis::takesPower)) {
      candidates.add(new Candidate(axes, Warp.NONE, Powers.NONE));
    }
    for (Warp warp : Warp.values()) {
      candidates.add(new Candidate(axes, warp, Powers.FITTED));
    }
  }

  public GaussianProcess learn(OutputData data) {
    if (data.size() >= GROWTH_BETWEEN_CONTESTS * runsAtContest) {
      holdContest(data);
    } else {
      candidates.get(0).fit(data, evaluations(data, 10));
    }
    return candidates.get(0).process(data);
  }

  /**
   * For the data last learned: each run's latent value, less what the other runs predict for it
   * when no fitted structure may explain it away.
   */
  public double[] plainErrors(OutputData data) {
    return candidates.get(0).plainProcess(data).leaveOneOutErrors();
  }

  private void holdContest(OutputData data) {
    int evaluations = evaluations(data, 30);
    candidates.forEach(candidate -> candidate.fit(data, evaluations));
    candidates.sort(Comparator.comparingDouble(Candidate::score));
    if (runsAtContest > 0) {
      challenge(0, candidates.get(0).restarted(), data);
    }
    int ridges = candidates.get(0).ridges();
    if (dimension > 1 && ridges < MOST_RIDGES && data.size() > (3 + ridges) * dimension + 10) {
      challenge(0, candidates.get(0).withRidge(randomRidge()), data);
    }
    for (int i = 1; i < candidates.size(); i++) {
      if (candidates.get(i).score() > candidates.get(0).score() + FAR_BEHIND) {
        challenge(i, candidates.get(i).borrowing(candidates.get(0)), data);
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::score));
    runsAtContest = data.size();
  }

  private void challenge(int place, Candidate challenger, OutputData data) {
    challenger.fit(data, evaluations(data, 45));
    if (challenger.score() < candidates.get(place).score()) {
      candidates.set(place, challenger);
    }
  }

  private double[] randomRidge() {
    double[] weights = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      weights[i] = 0.1 * normal.sample() / Math.sqrt(dimension);
    }
    return weights;
  }

  private int evaluations(OutputData data, int wanted) {
    double size = data.size();
    double work = size * size * (size / 2 + 5 * dimension + 100);
    return (int)
        Math.max(wanted / 5.0, Math.min(wanted, wanted * share * WORK_PER_FIT / (30 * work)));
  }
}
