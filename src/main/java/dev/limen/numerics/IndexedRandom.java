package dev.limen.numerics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** SplitMix64 with a stream for every index; the library's own cannot jump without allocating. */
public final class IndexedRandom implements UniformRandomProvider {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final long key;
  private final NormalizedGaussianSampler gaussian = ZigguratSampler.NormalizedGaussian.of(this);
  private long state;

  public IndexedRandom(long seed) {
    key = mix(seed + GOLDEN_RATIO);
    state = key;
  }

  /** Stafford's 13th variant of the MurmurHash3 finaliser. */
  public static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** The leading bits of a word as a number strictly between 0 and 1. */
  public static double openUnit(long bits) {
    return ((bits >>> 12) + 0.5) * 0x1p-52;
  }

  public void startStream(long index) {
    state = mix(key + (index + 1) * GOLDEN_RATIO);
  }

  public double nextNormal() {
    return gaussian.sample();
  }

  @Override
  public long nextLong() {
    state += GOLDEN_RATIO;
    return mix(state);
  }
}
