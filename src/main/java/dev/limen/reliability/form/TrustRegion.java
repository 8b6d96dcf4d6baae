package dev.limen.reliability.form;

/** How far the trials of one iteration may go from the point of its gradient. */
final class TrustRegion {
  static final double FIRST = 4;

  /** The relative error of a prediction after which the model may reach farther. */
  private static final double TRUSTED = 0.15;

  private double radius = FIRST;
  private double reached;
  private double blocked = Double.POSITIVE_INFINITY;

  double radius() {
    return radius;
  }

  /** A trial had no usable value; later ones bisect between it and the last gain. */
  void blockedAt(double length) {
    blocked = length;
    reached = Math.min(reached, length);
    radius = (reached + blocked) / 2;
  }

  void gainedAt(double length, double predictionError) {
    reached = length;
    if (Double.isFinite(blocked)) {
      radius = (reached + blocked) / 2;
    } else if (predictionError < TRUSTED) {
      radius = Math.max(radius, 1.5 * length);
    }
  }

  void lostAt(double length) {
    radius = 0.6 * length;
  }
}
