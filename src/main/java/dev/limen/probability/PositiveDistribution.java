package dev.limen.probability;

/** A distribution over all positive numbers. */
interface PositiveDistribution extends Distribution {
  @Override
  default double lower() {
    return 0;
  }
}
