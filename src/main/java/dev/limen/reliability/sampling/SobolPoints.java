package dev.limen.reliability.sampling;

import dev.limen.numerics.IndexedRandom;
import dev.limen.probability.StandardNormal;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Sobol's sequence under a nested scramble, which keeps its balance, makes every point uniform and
 * moves the first one off the corner. The scramble is a hash in which each digit is changed by the
 * more significant ones only, after Laine and Karras.
 */
public final class SobolPoints implements PointSequence {
  static final int MOST_VARIABLES = 1000;

  private final SobolSequenceGenerator sequence;
  private final long[] keys;

  public SobolPoints(int dimension, long seed) {
    sequence = new SobolSequenceGenerator(dimension);
    keys = new IndexedRandom(seed).longs(dimension).toArray();
  }

  @Override
  public void write(long index, double[] point) {
    double[] unit =
        index == sequence.getNextIndex()
            ? sequence.nextVector()
            : sequence.skipTo(Math.toIntExact(index));
    for (int i = 0; i < point.length; i++) {
      long digits = (long) (unit[i] * 0x1p52) << 12;
      point[i] = StandardNormal.quantile(IndexedRandom.openUnit(scramble(digits, keys[i])));
    }
  }

  private static long scramble(long digits, long key) {
    long x = Long.reverse(digits);
    x ^= x * 0x788aeeed3d20adeaL;
    x += key;
    x *= IndexedRandom.mix(key) | 1;
    x ^= x * 0x6c50b47c05526c56L;
    x ^= x * 0xb82f1e5253a22864L;
    return Long.reverse(x);
  }
}
