package dev.limen.reliability.sampling;

import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.sampling.GaussianMixture.Gaussian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the density of {@link ImportanceSampling}. Each centre has a unit normal distribution,
 * which suits a plane, and a broader one for a surface that bends towards the origin. A defensive
 * one around the origin keeps every weight bounded, and lets failure far from all centres be seen.
 */
final class MixtureProposal {
  private static final double DEFENSIVE_SHARE = 0.15;

  /** Of the rest, this much is split evenly, in case a part matters more than it seems to. */
  private static final double EVEN_SHARE = 0.25;

  /** Around a plane, no weight comes near this multiple of the probability. */
  private static final double HEAVY = 40;

  private static final int MOST_NEW_CENTRES = 12;
  private static final int REFITS = 5;

  private final Gaussian defensive;
  private final List<Gaussian> centred;
  private final GaussianMixture density;

  private MixtureProposal(Gaussian defensive, List<Gaussian> centred, double[] probabilities) {
    this.defensive = defensive;
    this.centred = centred;
    double total = Arrays.stream(probabilities).sum();
    double even = 1.0 / centred.size();
    List<Gaussian> shared =
        IntStream.range(0, centred.size())
            .mapToObj(
                k -> {
                  double own = total > 0 ? probabilities[k] / total : even;
                  return centred.get(k).withShare((1 - EVEN_SHARE) * own + EVEN_SHARE * even);
                })
            .toList();
    density =
        GaussianMixture.empty()
            .plus(1 - DEFENSIVE_SHARE, shared)
            .plus(DEFENSIVE_SHARE, List.of(defensive));
  }

  /** Around centres, of which the nearest comes first. */
  static MixtureProposal around(List<double[]> centres) {
    List<Gaussian> centred = centres.stream().flatMap(centre -> pair(centre).stream()).toList();
    // The defensive samples lie as far from the origin as those around the nearest centre.
    int dimension = centres.get(0).length;
    double variance = 1 + Math.pow(Vectors.norm(centres.get(0)), 2) / dimension;
    return new MixtureProposal(
        Gaussian.isotropic(1, new double[dimension], Math.sqrt(variance)),
        centred,
        centred.stream()
            .mapToDouble(c -> StandardNormal.survival(Vectors.norm(c.mean())))
            .toArray());
  }

  /** In many dimensions, only a slightly broader Gaussian still overlaps the unit one. */
  private static List<Gaussian> pair(double[] centre) {
    double broader = Math.sqrt(1 + 2 / Math.sqrt(centre.length));
    return List.of(Gaussian.isotropic(1, centre, 1), Gaussian.isotropic(1, centre, broader));
  }

  GaussianMixture density() {
    return density;
  }

  /** One that also covers the heavy ones among the hits of some samples; empty if none is. */
  Optional<MixtureProposal> widenedFor(List<double[]> hits, long samples) {
    double[] weights = hits.stream().mapToDouble(density::weight).toArray();
    double heavy = HEAVY * Arrays.stream(weights).sum() / samples;
    List<double[]> uncovered =
        new ArrayList<>(hits.stream().filter(hit -> density.weight(hit) > heavy).toList());
    if (uncovered.isEmpty()) {
      return Optional.empty();
    }
    uncovered.sort(Comparator.comparingDouble(Vectors::norm));
    List<Gaussian> more = new ArrayList<>(centred);
    for (int added = 0; added < MOST_NEW_CENTRES && !uncovered.isEmpty(); added++) {
      double[] centre = uncovered.get(0);
      more.addAll(pair(centre));
      uncovered.removeIf(hit -> Vectors.distance(hit, centre) <= Math.sqrt(hit.length));
    }
    MixtureProposal wider = new MixtureProposal(defensive, more, new double[more.size()]);
    for (int refit = 0; refit < REFITS; refit++) {
      wider = wider.refitted(hits, weights);
    }
    return Optional.of(wider);
  }

  /** One step of expectation maximisation: each component gets the probability it explains. */
  private MixtureProposal refitted(List<double[]> hits, double[] weights) {
    double[] probabilities = new double[centred.size()];
    for (int i = 0; i < weights.length; i++) {
      double[] hit = hits.get(i);
      double own = density.weight(hit);
      for (int k = 0; own > 0 && k < probabilities.length; k++) {
        probabilities[k] += weights[i] * (own * density.densityRatio(k, hit));
      }
    }
    return new MixtureProposal(defensive, centred, probabilities);
  }
}
