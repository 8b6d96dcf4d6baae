package dev.limen.reliability.sampling;

import dev.limen.numerics.IndexedRandom;

/**
 * Numbered points in standard space. Each follows from its number alone, so none has to be stored
 * and no result depends on how they are split into batches. Not safe across threads.
 */
interface PointSequence {
  void write(long index, double[] point);

  /** Independent standard normal points. */
  static PointSequence independent(long seed) {
    IndexedRandom random = new IndexedRandom(seed);
    return (index, point) -> {
      random.startStream(index);
      for (int i = 0; i < point.length; i++) {
        point[i] = random.nextNormal();
      }
    };
  }
}
