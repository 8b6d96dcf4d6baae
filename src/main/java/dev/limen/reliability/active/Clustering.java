package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.active.Mixture.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits Gaussians to weighted points by k-means, using no more of them than the points support. */
final class Clustering {
  private static final int RESAMPLED = 600;
  private static final int MOST_CLUSTERS = 10;
  private static final int PASSES = 3;

  /** A cluster is widened by this factor in few dimensions, to keep its tails' weights small. */
  private static final double WIDENING = 0.6;

  private Clustering() {}

  static List<Component> fit(Sample sample, RandomStream random) {
    double[][] points = sample.points();
    Sample tempered = temper(sample);
    double support = Math.min(RESAMPLED, tempered.effectiveSize());
    if (support == 0) {
      return List.of();
    }
    int[] counts = random.counts(tempered.weights(), RESAMPLED);
    List<double[]> cloud =
        IntStream.range(0, points.length)
            .boxed()
            .flatMap(i -> IntStream.range(0, counts[i]).mapToObj(copy -> points[i]))
            .toList();
    int dimension = points[0].length;
    int clusters = (int) Math.max(1, Math.min(MOST_CLUSTERS, support / (6.0 * dimension)));
    List<List<double[]>> groups = assign(cloud, seeds(cloud, clusters, random));
    for (int pass = 0; pass < PASSES; pass++) {
      groups = assign(cloud, groups.stream().map(Clustering::mean).toList());
    }
    return groups.stream().map(group -> component(group, support / cloud.size())).toList();
  }

  /** Flattens weights that rest on a few points, so that the fit moves there without collapsing. */
  private static Sample temper(Sample sample) {
    Sample tempered = sample;
    double wanted = Math.min(50, Arrays.stream(sample.weights()).filter(w -> w > 0).count() / 2.0);
    while (tempered.effectiveSize() < wanted) {
      double[] flatter = Arrays.stream(tempered.weights()).map(w -> Math.pow(w, 0.7)).toArray();
      tempered = new Sample(sample.points(), flatter);
    }
    return tempered;
  }

  /** Arthur and Vassilvitskii's k-means++. */
  private static List<double[]> seeds(List<double[]> cloud, int count, RandomStream random) {
    List<double[]> seeds = new ArrayList<>();
    double[] gaps = new double[cloud.size()];
    Arrays.fill(gaps, 1e6);
    while (seeds.size() < count) {
      double[] seed = cloud.get(random.pick(gaps));
      seeds.add(seed);
      Arrays.setAll(
          gaps, i -> Math.min(gaps[i], Math.pow(Vectors.distance(seed, cloud.get(i)), 2)));
    }
    return seeds;
  }

  private static List<List<double[]>> assign(List<double[]> cloud, List<double[]> centres) {
    List<List<double[]>> groups = new ArrayList<>();
    centres.forEach(centre -> groups.add(new ArrayList<>()));
    for (double[] point : cloud) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < centres.size(); k++) {
        double distance = Vectors.distance(point, centres.get(k));
        if (distance < least) {
          least = distance;
          nearest = k;
        }
      }
      groups.get(nearest).add(point);
    }
    return groups.stream().filter(group -> !group.isEmpty()).toList();
  }

  private static double[] mean(List<double[]> group) {
    double[] mean = new double[group.get(0).length];
    group.forEach(point -> Vectors.add(mean, 1.0 / group.size(), point));
    return mean;
  }

  /** Variances lean towards 1 as far as the group is too small to show them. */
  private static Component component(List<double[]> group, double worthOfPoint) {
    double[] mean = mean(group);
    int dimension = mean.length;
    double support = worthOfPoint * group.size();
    double trust = support / (support + dimension);
    double[] deviations = new double[dimension];
    for (int i = 0; i < dimension; i++) {
      double variance = 0;
      for (double[] point : group) {
        variance += (point[i] - mean[i]) * (point[i] - mean[i]) / group.size();
      }
      deviations[i] = Math.sqrt((1 + WIDENING / dimension) * (trust * variance + 1 - trust));
    }
    return new Component(group.size(), mean, deviations);
  }
}
