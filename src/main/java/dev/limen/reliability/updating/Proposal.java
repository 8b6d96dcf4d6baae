package dev.limen.reliability.updating;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;

/**
 * An importance density that can follow the thin, oblique and curved regions that evidence leaves.
 */
final class Proposal {
  static final Proposal EMPTY = new Proposal(List.of());

  private static final int RESAMPLED = 1200;
  private static final int MOST_CLUSTERS = 32;
  private static final int K_MEANS_PASSES = 4;
  // A cluster needs a few points for each of its directions.
  private static final int SUPPORT_PER_VARIABLE = 4;
  // A fitted part is widened, and has a much wider twin, to keep the weights in its tails small.
  private static final double WIDENING = 1.15;
  private static final double WIDENING_OF_TWIN = 3;
  private static final double SHARE_OF_TWIN = 0.25;

  private final List<OrientedGaussian> parts;
  private final double[] shares;
  private final double[] logPeaks;

  private Proposal(List<OrientedGaussian> parts) {
    this.parts = parts;
    double total = parts.stream().mapToDouble(OrientedGaussian::share).sum();
    shares = parts.stream().mapToDouble(part -> part.share() / total).toArray();
    logPeaks = Vectors.of(shares.length, k -> Math.log(shares[k]) + parts.get(k).logPeak());
  }

  static Proposal of(List<OrientedGaussian> parts) {
    return new Proposal(parts);
  }

  /** With as many clusters as predict one half of the points best from the other. */
  static Proposal fittedTo(LogWeightedSample sample, RandomStream random) {
    double support = Math.min(RESAMPLED, sample.effectiveCount());
    List<double[]> points = sample.resampled(RESAMPLED, random);
    List<double[]> distinct = points.stream().distinct().toList();
    Set<double[]> half =
        IntStream.range(0, distinct.size() / 2)
            .mapToObj(i -> distinct.get(2 * i))
            .collect(Collectors.toSet());
    Map<Boolean, List<double[]>> halves =
        points.stream().collect(Collectors.partitioningBy(half::contains));
    int best = 1;
    double most = Double.NEGATIVE_INFINITY;
    double affordable =
        Math.min(MOST_CLUSTERS, support / (SUPPORT_PER_VARIABLE * (points.get(0).length + 2.0)));
    for (int clusters = 1;
        clusters <= Math.min(affordable, 4 * best) && affordable >= 2;
        clusters *= 2) {
      Proposal tried = clustered(halves.getOrDefault(true, points), clusters, support / 2, random);
      double score =
          halves.getOrDefault(false, points).stream().mapToDouble(tried::logDensity).sum();
      best = score > most ? clusters : best;
      most = Math.max(most, score);
    }
    return clustered(points, best, support, random);
  }

  private static Proposal clustered(
      List<double[]> points, int clusters, double support, RandomStream random) {
    var kMeans =
        new KMeansPlusPlusClusterer<DoublePoint>(Math.min(clusters, points.size()), K_MEANS_PASSES);
    kMeans.getRandomGenerator().setSeed(random.nextSeed());
    List<OrientedGaussian> fitted =
        kMeans.cluster(points.stream().map(DoublePoint::new).toList()).stream()
            .map(cluster -> cluster.getPoints().stream().map(DoublePoint::getPoint).toList())
            .filter(group -> !group.isEmpty())
            .map(group -> OrientedGaussian.of(group, support * group.size() / points.size()))
            .toList();
    return EMPTY
        .plus(1 - SHARE_OF_TWIN, of(fitted.stream().map(part -> part.widened(WIDENING)).toList()))
        .plus(
            SHARE_OF_TWIN,
            of(fitted.stream().map(part -> part.widened(WIDENING_OF_TWIN)).toList()));
  }

  /** With the parts of another, which together get this share. */
  Proposal plus(double share, Proposal other) {
    List<OrientedGaussian> all = new ArrayList<>(parts);
    for (int k = 0; k < other.shares.length && share > 0; k++) {
      all.add(other.parts.get(k).withShare(share * other.shares[k]));
    }
    return new Proposal(all);
  }

  /** With weights that add up to a probability. */
  LogWeightedSample sample(int size, RandomStream random) {
    double[][] points = draw(size, random);
    return new LogWeightedSample(
        points, Vectors.of(size, i -> logWeight(points[i]) - Math.log(size)));
  }

  /** Each part has its share of the points, to within one. */
  private double[][] draw(int size, RandomStream random) {
    int[] counts = random.counts(shares, size);
    return IntStream.range(0, counts.length)
        .boxed()
        .flatMap(k -> Collections.nCopies(counts[k], parts.get(k)).stream())
        .map(part -> part.from(random.normals(part.mean().length)))
        .toArray(double[][]::new);
  }

  /** The logarithm of the standard normal density over this one. */
  private double logWeight(double[] point) {
    return -Vectors.dot(point, point) / 2 - logDensity(point);
  }

  private double logDensity(double[] point) {
    return LogWeightedSample.logSum(
        Vectors.of(shares.length, k -> logPeaks[k] - parts.get(k).squaredDistance(point) / 2));
  }
}
