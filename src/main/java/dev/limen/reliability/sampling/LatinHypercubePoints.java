package dev.limen.reliability.sampling;

import dev.limen.numerics.IndexedRandom;
import dev.limen.probability.StandardNormal;

/**
 * A Latin hypercube of any size in constant memory: each variable's permutation of the slices is a
 * keyed Feistel network, applied again until it lands within the count.
 */
final class LatinHypercubePoints implements PointSequence {
  private static final int ROUNDS = 4;

  private final long count;
  private final int halfBits;
  private final long[] keys;
  private final IndexedRandom random;

  LatinHypercubePoints(int dimension, long count, long seed) {
    this.count = count;
    this.halfBits = (Long.SIZE - Long.numberOfLeadingZeros(count) + 1) / 2;
    this.random = new IndexedRandom(seed);
    this.keys = random.longs(dimension).toArray();
  }

  @Override
  public void write(long index, double[] point) {
    random.startStream(index);
    for (int i = 0; i < point.length; i++) {
      long slice = slice(index, keys[i]);
      double within = IndexedRandom.openUnit(random.nextLong());
      point[i] =
          slice < count / 2
              ? StandardNormal.quantile((slice + within) / count)
              : StandardNormal.inverseSurvival((count - slice - within) / count);
    }
  }

  private long slice(long index, long key) {
    long mask = (1L << halfBits) - 1;
    long value = index;
    do {
      for (int round = 0; round < ROUNDS; round++) {
        long right = value & mask;
        long noise = IndexedRandom.mix(key + right * ROUNDS + round) & mask;
        value = (right << halfBits) | ((value >>> halfBits) ^ noise);
      }
    } while (value >= count);
    return value;
  }
}
