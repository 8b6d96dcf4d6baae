package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.sampling.GaussianMixture.Gaussian;
import dev.limen.reliability.sampling.WeightedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;

/**
 * Fits Gaussians to weighted points by k-means++ (Arthur and Vassilvitskii, 2007), using no more of
 * them than the points support.
 */
final class MixtureFit {
  private MixtureFit() {}

  static List<Gaussian> of(WeightedSample sample, RandomStream random) {
    WeightedSample tempered = tempered(sample);
    double support = Math.min(Tuning.RESAMPLED, tempered.probability().effectiveCount());
    if (support == 0) {
      return List.of();
    }
    int[] counts = random.counts(tempered.weights(), Tuning.RESAMPLED);
    List<DoublePoint> points = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      points.addAll(Collections.nCopies(counts[i], new DoublePoint(sample.points()[i])));
    }
    int clusters = Tuning.clusters(support, sample.points()[0].length);
    var kMeans = new KMeansPlusPlusClusterer<DoublePoint>(clusters, Tuning.K_MEANS_PASSES);
    kMeans.getRandomGenerator().setSeed(random.nextSeed());
    return kMeans.cluster(points).stream()
        .map(cluster -> cluster.getPoints().stream().map(DoublePoint::getPoint).toList())
        .filter(group -> !group.isEmpty())
        .map(group -> gaussian(group, support * group.size() / points.size()))
        .toList();
  }

  /** Flattens weights that rest on a few points, so that the fit moves there without collapsing. */
  private static WeightedSample tempered(WeightedSample sample) {
    long positive = Arrays.stream(sample.weights()).filter(weight -> weight > 0).count();
    double[] weights = sample.weights().clone();
    WeightedSample tempered = new WeightedSample(sample.points(), weights);
    while (tempered.probability().effectiveCount()
        < Math.min(Tuning.LEAST_SUPPORT, positive / 2.0)) {
      Arrays.setAll(weights, i -> Math.pow(weights[i], Tuning.TEMPERING));
    }
    return tempered;
  }

  /** Variances are shrunk towards 1 as far as the group's support is too small to show them. */
  private static Gaussian gaussian(List<double[]> group, double support) {
    double[] mean = Vectors.combine(i -> 1.0 / group.size(), group);
    double shrinkage = mean.length / (support + mean.length);
    double widening = 1 + Tuning.CLUSTER_WIDENING / mean.length;
    double[] deviations = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      double variance = 0;
      for (double[] point : group) {
        variance += (point[i] - mean[i]) * (point[i] - mean[i]) / group.size();
      }
      deviations[i] = Math.sqrt(widening * ((1 - shrinkage) * variance + shrinkage));
    }
    return new Gaussian(group.size(), mean, deviations);
  }
}
