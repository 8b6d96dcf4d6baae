package dev.limen.reliability.active.explore;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.active.estimate.AdaptiveImportanceSampler;
import dev.limen.reliability.active.estimate.SurrogateEstimate;
import dev.limen.reliability.active.estimate.UncertainZone;
import dev.limen.reliability.active.learn.JointPrediction;
import dev.limen.reliability.sampling.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the runs that most reduce the uncertainty of Pf: stepwise uncertainty reduction (Bect,
 * Ginsbourger, Li, Picheny and Vazquez, 2012). Each point of a batch is chosen given those before
 * it. The gain is linearised, so that it needs no integral over the run's result. One of its two
 * terms is the targeted mean square error of Picheny and others (2010). Their sum, and the
 * preference for runs near the surface, are ours.
 */
public record BatchAcquisition(RandomStream random) {
  // A run at margin U is worth exp(-this * U²): one on the surface teaches more than its variance.
  private static final double SURFACE_PREFERENCE = 0.1;
  // The nearest to the surface of this many likely points is near enough to test it.
  private static final int CANDIDATES_PER_TEST = 30;

  /**
   * Where the surrogate is sure of every point, the points are ones that would test it.
   *
   * @param planned the points of runs that are still to end
   * @param atRandom by its index, whether a point is drawn from the limit surface instead
   * @param enough the share of its variance at which Pf needs no more than the first of the runs
   */
  public List<double[]> choose(
      SurrogateEstimate estimate,
      int count,
      List<double[]> planned,
      IntPredicate atRandom,
      double enough,
      int first) {
    if (count == 0) {
      return List.of();
    }
    UncertainZone zone = estimate.zone();
    double[] margins = zone.margins();
    int size = margins.length + planned.size();
    double[] sensitivities =
        Vectors.of(
            size,
            i -> i < margins.length ? zone.weights()[i] * StandardNormal.density(margins[i]) : 0);
    double[][] covariance = correlations(estimate, planned);
    double start = variance(covariance, sensitivities);
    IntStream.range(margins.length, size)
        .filter(i -> covariance[i][i] > JointPrediction.NEGLIGIBLE_VARIANCE)
        .forEach(i -> condition(covariance, i));
    List<double[]> chosen = new ArrayList<>();
    while (chosen.size() < count
        && (chosen.size() < first || variance(covariance, sensitivities) > enough * start)) {
      int best = -1;
      double most = 0;
      for (int i = 0; i < margins.length; i++) {
        if (covariance[i][i] > JointPrediction.NEGLIGIBLE_VARIANCE) {
          double gain =
              gain(covariance[i], sensitivities) / covariance[i][i] * preference(margins[i]);
          best = gain > most ? i : best;
          most = Math.max(most, gain);
        }
      }
      if (best < 0) {
        chosen.addAll(nearSurface(estimate, count - chosen.size()));
        break;
      }
      if (atRandom.test(chosen.size())) {
        // Those near the batch's other points have little variance left.
        best =
            random.pick(
                Vectors.of(margins.length, i -> sensitivities[i] * Math.pow(covariance[i][i], 2)));
      }
      chosen.add(zone.points()[best]);
      condition(covariance, best);
    }
    return chosen;
  }

  /** Of the zone's points, and after them some others. */
  private static double[][] correlations(SurrogateEstimate estimate, List<double[]> others) {
    double[][] points =
        Stream.concat(Arrays.stream(estimate.zone().points()), others.stream())
            .toArray(double[][]::new);
    return estimate.surrogate().correlations(points, estimate.surrogate().margins(points));
  }

  /** Of the probability, linearised. */
  private static double variance(double[][] covariance, double[] sensitivities) {
    return Vectors.dot(
        sensitivities, Vectors.combine(sensitivities, covariance, sensitivities.length));
  }

  /**
   * What a run takes from the variance of the probability, plus what it takes from the variances of
   * single points: errors that cancel in the sum still hide where the surface lies.
   */
  private static double gain(double[] covariances, double[] sensitivities) {
    double total = 0;
    double joint = 0;
    double pointwise = 0;
    for (int i = 0; i < sensitivities.length; i++) {
      total += sensitivities[i];
      joint += sensitivities[i] * covariances[i];
      pointwise += sensitivities[i] * covariances[i] * covariances[i];
    }
    return joint * joint / total + pointwise;
  }

  private static double preference(double margin) {
    return Math.exp(-SURFACE_PREFERENCE * margin * margin);
  }

  /** Takes from a covariance what one entry explains. */
  public static void condition(double[][] covariance, int known) {
    double[] column = covariance[known].clone();
    for (int i = 0; i < column.length; i++) {
      Vectors.add(covariance[i], -column[i] / column[known], column);
    }
  }

  /** Likely points of the event that lie close to its edge; or, without any, those nearest it. */
  private List<double[]> nearSurface(SurrogateEstimate estimate, int count) {
    int candidates = CANDIDATES_PER_TEST * count;
    WeightedSample sample =
        estimate.density().draw(AdaptiveImportanceSampler.SAMPLES + candidates, random);
    double[] values = estimate.surrogate().values(sample.points());
    WeightedSample inside = sample.weighted(i -> estimate.event().holdsAt(values[i]) ? 1 : 0);
    int[] drawn = random.counts(inside.weights(), candidates);
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(
            Comparator.<Integer, Boolean>comparing(i -> drawn[i] == 0)
                .thenComparingDouble(i -> Math.abs(values[i])))
        .limit(count)
        .map(i -> sample.points()[i])
        .toList();
  }
}
