package dev.limen.reliability.sampling;

import dev.limen.numerics.IndexedRandom;

/** Independent standard normal points. */
final class PlainPoints implements PointSequence {
  private final IndexedRandom random;

  PlainPoints(long seed) {
    random = new IndexedRandom(seed);
  }

  @Override
  public void write(long index, double[] point) {
    random.startStream(index);
    for (int i = 0; i < point.length; i++) {
      point[i] = random.nextNormal();
    }
  }
}
