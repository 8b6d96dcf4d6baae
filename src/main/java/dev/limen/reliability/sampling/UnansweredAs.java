package dev.limen.reliability.sampling;

/** What a point without an answer is taken for. */
public enum UnansweredAs {
  SAFE,
  FAILED;

  boolean fails(double limitState) {
    return Double.isNaN(limitState) ? this == FAILED : limitState <= 0;
  }
}
