package dev.limen.reliability.sampling;

/**
 * Numbered points in standard space. Each follows from its number alone, so none has to be stored
 * and no result depends on how they are split into batches. Not safe across threads.
 */
interface PointSequence {
  void write(long index, double[] point);
}
