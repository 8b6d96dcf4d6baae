package dev.limen.reliability.active;

/** The side of the limit surface whose probability is estimated: the rarer one. */
enum Event {
  FAILURE,
  SURVIVAL;

  Event opposite() {
    return this == FAILURE ? SURVIVAL : FAILURE;
  }

  boolean holdsAt(double limitState) {
    return this == FAILURE ? limitState <= 0 : limitState > 0;
  }

  /** How many standard deviations a point is clear of this event; negative inside it. */
  double clearance(Margin margin) {
    return this == FAILURE ? margin.deviations() : -margin.deviations();
  }

  double failureProbability(double probability) {
    return Math.max(0, Math.min(1, this == FAILURE ? probability : 1 - probability));
  }
}
