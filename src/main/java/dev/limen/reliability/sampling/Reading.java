package dev.limen.reliability.sampling;

/** What a point without an answer is taken for. */
enum Reading {
  AS_SAFE,
  AS_FAILED;

  boolean fails(double limitState) {
    return Double.isNaN(limitState) ? this == AS_FAILED : limitState <= 0;
  }
}
