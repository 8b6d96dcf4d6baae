package dev.limen.numerics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** The one seeded stream of random numbers of an analysis. */
public final class RandomStream implements NormalizedGaussianSampler {
  private final UniformRandomProvider uniform;
  private final NormalizedGaussianSampler normal;

  public RandomStream(long seed) {
    uniform = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    normal = ZigguratSampler.NormalizedGaussian.of(uniform);
  }

  @Override
  public double sample() {
    return normal.sample();
  }

  /** A number from 0 up to but without 1. */
  public double uniform() {
    return uniform.nextDouble();
  }

  /** A seed for another stream. */
  public long nextSeed() {
    return uniform.nextLong();
  }

  public double[] normals(int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> normal.sample());
    return values;
  }

  public void shuffle(List<?> list) {
    ListSampler.shuffle(uniform, list);
  }

  /** Systematic resampling: how often each index comes up in draws proportional to the weights. */
  public int[] counts(double[] weights, int draws) {
    double stride = Arrays.stream(weights).sum() / draws;
    int[] counts = new int[weights.length];
    double ahead = (1 - uniform.nextDouble()) * stride;
    for (int i = 0; i < weights.length && stride > 0; i++) {
      for (ahead -= weights[i]; ahead <= 0; ahead += stride) {
        counts[i]++;
      }
    }
    return counts;
  }

  /** One index, with probability proportional to its weight; 0 if all weights are zero. */
  public int pick(double[] weights) {
    int[] counts = counts(weights, 1);
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        return i;
      }
    }
    return 0;
  }
}
