package dev.limen.reliability;

/**
 * On a curve, Pf near 0 or 1 is normal. Below these probabilities of failure and of survival, a
 * tolerance refers to them instead.
 */
public record AccuracyFloor(double failure, double survival) {
  public static final AccuracyFloor NONE = new AccuracyFloor(0, 0);
}
