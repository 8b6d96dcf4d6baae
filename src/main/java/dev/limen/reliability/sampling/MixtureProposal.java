package dev.limen.reliability.sampling;

import dev.limen.numerics.Vectors;
import dev.limen.probability.StandardNormal;
import dev.limen.reliability.sampling.GaussianMixture.Gaussian;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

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
  private final List<Gaussian> centred = new ArrayList<>();
  private GaussianMixture density;

  /** Around centres, of which the nearest comes first. */
  MixtureProposal(List<double[]> centres) {
    centres.forEach(this::addCentre);
    // The defensive samples lie as far from the origin as those around the nearest centre.
    int dimension = centres.get(0).length;
    double variance = 1 + Math.pow(Vectors.norm(centres.get(0)), 2) / dimension;
    defensive = Gaussian.isotropic(1, new double[dimension], Math.sqrt(variance));
    density = mixture(k -> StandardNormal.survival(Vectors.norm(centred.get(k).mean())));
  }

  /** Shares the samples by the probability that each centred component stands for. */
  private GaussianMixture mixture(IntToDoubleFunction probability) {
    double[] probabilities = Vectors.of(centred.size(), probability);
    double total = Arrays.stream(probabilities).sum();
    double even = 1.0 / centred.size();
    for (int k = 0; k < probabilities.length; k++) {
      double own = total > 0 ? probabilities[k] / total : even;
      centred.set(k, centred.get(k).withShare((1 - EVEN_SHARE) * own + EVEN_SHARE * even));
    }
    return GaussianMixture.empty()
        .plus(1 - DEFENSIVE_SHARE, centred)
        .plus(DEFENSIVE_SHARE, List.of(defensive));
  }

  /** In many dimensions, only a slightly broader Gaussian still overlaps the unit one. */
  private void addCentre(double[] centre) {
    double broader = Math.sqrt(1 + 2 / Math.sqrt(centre.length));
    centred.add(Gaussian.isotropic(1, centre, 1));
    centred.add(Gaussian.isotropic(1, centre, broader));
  }

  GaussianMixture density() {
    return density;
  }

  /** Covers the heavy ones among the hits of some samples too; false if none is heavy. */
  boolean widenFor(List<double[]> hits, long samples) {
    double[] weights = hits.stream().mapToDouble(density::weight).toArray();
    double heavy = HEAVY * Arrays.stream(weights).sum() / samples;
    List<double[]> uncovered =
        new ArrayList<>(hits.stream().filter(hit -> density.weight(hit) > heavy).toList());
    if (uncovered.isEmpty()) {
      return false;
    }
    uncovered.sort(Comparator.comparingDouble(Vectors::norm));
    for (int added = 0; added < MOST_NEW_CENTRES && !uncovered.isEmpty(); added++) {
      double[] centre = uncovered.get(0);
      addCentre(centre);
      uncovered.removeIf(hit -> Vectors.distance(hit, centre) <= Math.sqrt(hit.length));
    }
    density = mixture(k -> 0);
    for (int refit = 0; refit < REFITS; refit++) {
      refit(hits, weights);
    }
    return true;
  }

  /** One step of expectation maximisation: each component gets the probability it explains. */
  private void refit(List<double[]> hits, double[] weights) {
    double[] probabilities = new double[centred.size()];
    for (int i = 0; i < weights.length; i++) {
      double own = density.weight(hits.get(i));
      for (int k = 0; own > 0 && k < probabilities.length; k++) {
        probabilities[k] += weights[i] * (own * density.densityRatio(k, hits.get(i)));
      }
    }
    density = mixture(k -> probabilities[k]);
  }
}
