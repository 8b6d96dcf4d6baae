package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.reliability.Estimate;
import dev.limen.reliability.LimitState;
import dev.limen.reliability.Method;
import dev.limen.reliability.MethodContext;
import dev.limen.reliability.MethodOutcome;

/**
 * Importance sampling of the model itself, with the density that was fitted to a surrogate. The
 * surrogate decides only where the samples go, so its errors cost runs but cause no bias.
 */
record GuidedSampling(Survey survey, long samples) implements Method {
  private static final int BLOCK = 1000;

  @Override
  public MethodOutcome run(LimitState limitState, MethodContext context) {
    RandomStream random = new RandomStream(context.seed() + samples);
    Event event = survey.assessment().event();
    Mean inside = Mean.NONE;
    Mean unanswered = Mean.NONE;
    while (inside.count() < samples) {
      context.monitor().expect(samples - inside.count());
      Sample sample =
          survey.density().draw((int) Math.min(BLOCK, samples - inside.count()), random);
      double[] values = limitState.values(sample.points());
      inside = inside.plus(sample.weighted(i -> event.holdsAt(values[i]) ? 1 : 0));
      unanswered = unanswered.plus(sample.weighted(i -> Double.isNaN(values[i]) ? 1 : 0));
    }
    Assessment assessment =
        new Assessment(
            event, inside.value(), inside.variance(), new Band.Doubt(0, unanswered.value()));
    return MethodOutcome.converged(
        Estimate.ofProbability(assessment.pf()).withInterval(assessment.interval()), 0);
  }
}
