package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.DiscreteCases;
import dev.limen.reliability.active.estimate.Branches;
import dev.limen.reliability.active.estimate.FreeFunction;
import dev.limen.reliability.active.estimate.MultiStartSearch;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a density for the variables given some conditions, by the cross-entropy method with
 * tempering (Rubinstein and Kroese, 2004; Engel and others, 2021). So the sample follows evidence
 * that is sharp or lies far out.
 *
 * @param isCostly whether each evaluation is a solver run
 */
record Adaptation(Situation.Evaluator evaluator, boolean isCostly, RandomStream random) {
  private static final int MOST_PASSES = 25;
  // The fitted part is the most efficient. The rest finds other regions, and bounds the weights.
  private static final double FITTED_SHARE = 0.8;
  private static final double MODES_SHARE = 0.12;
  private static final double BROAD_SHARE = 0.08;
  private static final double REFITTED_SHARE = 0.6;
  private static final double LEAST_MODE_SHARE = 0.05;
  // Weights are raised to this power until enough points count, or the fit would collapse.
  private static final double FLATTENING = 0.7;
  // Searches for design points start from so many points, out to this many deviations.
  private static final int STARTS = 400;
  private static final double BROADEST = 4.5;

  /**
   * The variables given some conditions.
   *
   * @param sample the last one from the proposal
   */
  record Conditioned(List<Condition> conditions, Proposal proposal, LogWeightedSample sample) {}

  Conditioned prior(int dimension) {
    Proposal standard = Proposal.of(List.of(OrientedGaussian.standard(dimension)));
    return new Conditioned(List.of(), standard, standard.sample(size(dimension), random));
  }

  int size(int dimension) {
    return isCostly ? 250 + 10 * dimension : 2500 + 60 * dimension;
  }

  /**
   * Given failure too. That is sought from the evidence, and the evidence from failure: a small
   * part of what the evidence leaves may hold nearly all failures, and only the second way leads
   * there.
   */
  Conditioned failure(Conditioned evidence, Situation situation) {
    List<Condition> failure = List.of(Condition.failureOf(situation));
    Conditioned one = given(evidence, failure);
    if (evidence.conditions.isEmpty()) {
      return one;
    }
    int dimension = situation.exact().variables().dimension();
    Conditioned other = given(given(prior(dimension), failure), evidence.conditions);
    Proposal both = Proposal.EMPTY.plus(1, one.proposal).plus(1, other.proposal);
    LogWeightedSample sample =
        both.sample(size(dimension), random).given(one.conditions, evaluator);
    if (sample.effectiveCount() == 0) {
      return one;
    }
    Proposal proposal =
        Proposal.EMPTY
            .plus(REFITTED_SHARE, Proposal.fittedTo(flattened(sample, enough(dimension)), random))
            .plus(1 - REFITTED_SHARE, both);
    return new Conditioned(
        one.conditions,
        proposal,
        proposal.sample(size(dimension), random).given(one.conditions, evaluator));
  }

  /** The effective count of points that a fit needs. */
  private double enough(int dimension) {
    return isCostly ? 30 + 2 * dimension : 150 + 4 * dimension;
  }

  /** Given further conditions. Its sample is empty if nothing was found that meets them. */
  Conditioned given(Conditioned before, List<Condition> more) {
    if (more.isEmpty() || before.sample.effectiveCount() == 0) {
      return new Conditioned(
          Condition.joined(before.conditions, more), before.proposal, before.sample);
    }
    int dimension = before.sample.points()[0].length;
    int size = size(dimension);
    double enough = enough(dimension);
    OrientedGaussian whole =
        OrientedGaussian.of(before.sample.resampled(size, random), before.sample.effectiveCount());
    Proposal rest =
        Proposal.EMPTY
            .plus(MODES_SHARE, modes(whole, more))
            .plus(
                BROAD_SHARE,
                Proposal.of(Stream.of(1, 2, 3).map(whole.withShare(1)::scaled).toList()));
    Proposal fitted = before.proposal;
    for (int pass = 1, exactPasses = 0; ; pass++) {
      Proposal proposal = Proposal.EMPTY.plus(FITTED_SHARE, fitted).plus(1 - FITTED_SHARE, rest);
      LogWeightedSample sample = proposal.sample(size, random).given(before.conditions, evaluator);
      List<IntFunction<double[]>> factors =
          more.stream()
              .map(
                  each ->
                      each.finding().relaxed(evaluator.values(each.situation(), sample.points())))
              .toList();
      IntFunction<LogWeightedSample> atLevel =
          level ->
              factors.stream()
                  .map(factor -> factor.apply(level))
                  .reduce(sample, LogWeightedSample::times, (a, b) -> b);
      double[] counts = new double[Evidence.RELAXATIONS + 1];
      int level = -1;
      do {
        level++;
        counts[level] = atLevel.apply(level).effectiveCount();
      } while (counts[level] < enough && level < Evidence.RELAXATIONS);
      level = counts[level] < enough ? Vectors.indexOfLargest(counts) : level;
      exactPasses += level == 0 ? 1 : 0;
      boolean isGood = level == 0 && (exactPasses > 2 || (pass > 1 && counts[0] > size / 4.0));
      if (isGood || pass == MOST_PASSES || counts[level] == 0) {
        return new Conditioned(
            Condition.joined(before.conditions, more), proposal, atLevel.apply(0));
      }
      fitted = Proposal.fittedTo(flattened(atLevel.apply(level), enough), random);
    }
  }

  private static LogWeightedSample flattened(LogWeightedSample sample, double enough) {
    long possible = Arrays.stream(sample.logWeights()).filter(Double::isFinite).count();
    LogWeightedSample flat = sample;
    while (flat.effectiveCount() < Math.min(enough, possible / 2.0)) {
      flat = new LogWeightedSample(sample.points(), Vectors.times(FLATTENING, flat.logWeights()));
    }
    return flat;
  }

  /**
   * The design points of a failure, for variables that follow one Gaussian. Relaxing a system's
   * value alone would lead only to the mode whose formula has the smallest unit.
   */
  private Proposal modes(OrientedGaussian whole, List<Condition> more) {
    Situation situation = more.get(0).situation();
    if (!more.get(0).finding().equals(Evidence.FAILURE)) {
      return Proposal.EMPTY;
    }
    int dimension = whole.mean().length;
    var function =
        new FreeFunction(
            points ->
                Arrays.stream(
                        evaluator.values(
                            situation,
                            Arrays.stream(points).map(whole::from).toArray(double[][]::new)))
                    .map(g -> Double.isNaN(g) ? -Double.MAX_VALUE : g)
                    .toArray(),
            dimension,
            Branches.of(Stream.empty()),
            new DiscreteCases(situation.exact().variables()));
    int starts = isCostly ? STARTS / 4 : STARTS;
    List<DesignPoint> found =
        MultiStartSearch.find(
            function,
            List.of(),
            IntStream.range(0, starts)
                .mapToObj(
                    i -> Vectors.times(1 + (BROADEST - 1) * i / starts, random.normals(dimension)))
                .toList(),
            0);
    return Proposal.of(
        found.stream()
            .filter(mode -> mode.beta() > 0)
            .map(
                mode ->
                    whole
                        .at(whole.from(mode.point()))
                        .withShare(
                            LEAST_MODE_SHARE
                                + Math.exp(
                                    (Math.pow(found.get(0).beta(), 2) - Math.pow(mode.beta(), 2))
                                        / 2)))
            .toList());
  }
}
