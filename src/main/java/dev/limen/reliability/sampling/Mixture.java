package dev.limen.reliability.sampling;

import dev.limen.probability.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/**
 * The density from which importance samples are drawn. Each centre has a unit normal distribution,
 * which suits a plane, and a broader one for a surface that bends towards the origin. A wide one
 * around the origin keeps every weight bounded, and lets failure far from all centres be seen.
 */
final class Mixture {
  private static final double WIDE_SHARE = 0.15;

  /** Of the rest, this much is split evenly, in case a part matters more than it seems to. */
  private static final double EVEN_SHARE = 0.25;

  /** Around a plane, no weight comes near this multiple of the probability. */
  private static final double HEAVY = 40;

  private static final int MOST_NEW_CENTRES = 12;
  private static final int REFITS = 5;

  private final Bell wide;
  private final List<Bell> bells;
  private final double[] shares;

  /** A normal distribution with the same deviation in all directions. */
  private record Bell(double[] centre, double deviation, double logVolume) {
    static Bell of(double[] centre, double variance) {
      return new Bell(centre, Math.sqrt(variance), centre.length * Math.log(variance) / 2);
    }

    /** In many dimensions, only a slightly broader bell still overlaps the unit one. */
    static List<Bell> pair(double[] centre) {
      return List.of(of(centre, 1), of(centre, 1 + 2 / Math.sqrt(centre.length)));
    }

    double overStandardDensity(double[] point) {
      double exponent = 0;
      for (int i = 0; i < point.length; i++) {
        double offset = point[i] - centre[i];
        exponent += point[i] * point[i] - offset * offset / (deviation * deviation);
      }
      return Math.exp(exponent / 2 - logVolume);
    }
  }

  private Mixture(Bell wide, List<Bell> bells, double[] merits) {
    double total = Arrays.stream(merits).sum();
    this.wide = wide;
    this.bells = bells;
    this.shares =
        Arrays.stream(merits)
            .map(merit -> total > 0 ? merit / total : 1.0 / merits.length)
            .map(
                share -> (1 - WIDE_SHARE) * ((1 - EVEN_SHARE) * share + EVEN_SHARE / merits.length))
            .toArray();
  }

  /** Around centres, of which the nearest comes first. */
  static Mixture around(List<double[]> centres) {
    List<Bell> bells = centres.stream().flatMap(centre -> Bell.pair(centre).stream()).toList();
    double[] merits =
        bells.stream()
            .mapToDouble(bell -> StandardNormal.survival(MathArrays.safeNorm(bell.centre())))
            .toArray();
    // The wide samples lie as far from the origin as those around the nearest centre.
    int dimension = centres.get(0).length;
    double variance = 1 + Math.pow(MathArrays.safeNorm(centres.get(0)), 2) / dimension;
    return new Mixture(Bell.of(new double[dimension], variance), bells, merits);
  }

  Points points(long seed) {
    IndexedRandom random = new IndexedRandom(seed);
    return (index, point) -> {
      random.startStream(index);
      Bell bell = pick(random.nextDouble());
      for (int i = 0; i < point.length; i++) {
        point[i] = bell.centre()[i] + bell.deviation() * random.nextNormal();
      }
    };
  }

  private Bell pick(double uniform) {
    double rest = uniform;
    for (int k = 0; k < shares.length; k++) {
      rest -= shares[k];
      if (rest < 0) {
        return bells.get(k);
      }
    }
    return wide;
  }

  /** The standard normal density over this mixture's. */
  double weight(double[] point) {
    double ratio = WIDE_SHARE * wide.overStandardDensity(point);
    for (int k = 0; k < shares.length; k++) {
      ratio += shares[k] * bells.get(k).overStandardDensity(point);
    }
    return 1 / ratio;
  }

  /** A mixture that also covers the heavy ones among the hits of some samples; empty if none is. */
  Optional<Mixture> widenedFor(List<double[]> hits, long samples) {
    double[] weights = hits.stream().mapToDouble(this::weight).toArray();
    double heavy = HEAVY * Arrays.stream(weights).sum() / samples;
    List<double[]> uncovered =
        new ArrayList<>(hits.stream().filter(hit -> weight(hit) > heavy).toList());
    if (uncovered.isEmpty()) {
      return Optional.empty();
    }
    uncovered.sort(Comparator.comparingDouble(MathArrays::safeNorm));
    List<Bell> more = new ArrayList<>(bells);
    for (int added = 0; added < MOST_NEW_CENTRES && !uncovered.isEmpty(); added++) {
      double[] centre = uncovered.get(0);
      more.addAll(Bell.pair(centre));
      uncovered.removeIf(hit -> MathArrays.distance(hit, centre) <= Math.sqrt(hit.length));
    }
    Mixture wider = new Mixture(wide, more, new double[more.size()]);
    for (int refit = 0; refit < REFITS; refit++) {
      wider = wider.refitted(hits, weights);
    }
    return Optional.of(wider);
  }

  /** One step of expectation maximisation: each bell earns the probability that it explains. */
  private Mixture refitted(List<double[]> hits, double[] weights) {
    double[] merits = new double[bells.size()];
    for (int i = 0; i < weights.length; i++) {
      double[] hit = hits.get(i);
      double own = weight(hit);
      for (int k = 0; own > 0 && k < merits.length; k++) {
        merits[k] += weights[i] * (own * shares[k] * bells.get(k).overStandardDensity(hit));
      }
    }
    return new Mixture(wide, bells, merits);
  }
}
