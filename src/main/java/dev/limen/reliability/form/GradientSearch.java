package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.RealVector;

/** The loop that all gradient algorithms share: linearise, update, record, test. */
final class GradientSearch implements LocalSearch {
  private static final int PLANES_KEPT = 8;
  private static final double LONGEST_STEP = 1000;

  /** A search this long is tested for noise, and again whenever its length doubles. */
  private static final int FIRST_NOISE_TEST = 7;

  private final CachedLimitState surface;
  private final Gradients gradients;
  private final FormSettings settings;
  private final Supplier<UpdateRule> rules;

  GradientSearch(
      CachedLimitState surface,
      Gradients gradients,
      FormSettings settings,
      Supplier<UpdateRule> rules) {
    this.surface = surface;
    this.gradients = gradients;
    this.settings = settings;
    this.rules = rules;
  }

  @Override
  public CandidatePoint from(RealVector start, SearchHistory history) throws SearchFailure {
    UpdateRule rule = rules.get();
    CycleDetector orbit = new CycleDetector(rule);
    List<Linearization> planes = new ArrayList<>();
    RealVector point = start;
    for (int iteration = 1; iteration <= settings.maxIterations(); iteration++) {
      Linearization here = gradients.at(point);
      planes.add(0, here);
      planes.subList(Math.min(PLANES_KEPT, planes.size()), planes.size()).clear();
      Sample next = shortenedToFinite(point, rule.next(here));
      history.step(next, Math.copySign(next.radius(), here.beta()));
      CandidatePoint candidate = new CandidatePoint(next, List.copyOf(planes));
      boolean converged = hasConverged(candidate);
      boolean isStuck = rule.suspectsNoise() && !converged;
      boolean isDoubtful = rule.suspectsNoise() || (!converged && isDueForNoiseTest(iteration));
      if ((isStuck && gradients.reduceBias(here)) || (isDoubtful && gradients.noticeNoise(here))) {
        rule = rules.get();
        orbit = new CycleDetector(rule);
        planes.clear();
        point = Math.abs(next.value()) < Math.abs(here.value()) ? next.point() : point;
      } else if (converged) {
        return candidate;
      } else {
        orbit.add(here, next.point());
        point = next.point();
      }
    }
    throw SearchFailure.of(
        "The search was cut off at max_iterations = %d. Raise it, or use a sampling method.",
        settings.maxIterations());
  }

  private static boolean isDueForNoiseTest(int iteration) {
    return iteration % FIRST_NOISE_TEST == 0 && Integer.bitCount(iteration / FIRST_NOISE_TEST) == 1;
  }

  /** A small change alone may be a stall, or a cycle between points of equal beta. */
  private boolean hasConverged(CandidatePoint candidate) {
    Linearization here = candidate.plane();
    double change = settings.stopOn().change(candidate.planes(), candidate.sample().point());
    double tolerance = Math.max(settings.get(Parameter.TOLERANCE), here.blur());
    return (change < tolerance
            && !isSwingingUp(candidate)
            && candidate.isStationary(DesignPointVerifier.ACCURACY))
        || candidate.isAtCorner(Corner.accuracyFor(tolerance));
  }

  /** Beta hardly changes while the iterates begin to swing around a point that repels them. */
  private boolean isSwingingUp(CandidatePoint candidate) {
    List<Linearization> planes = candidate.planes();
    if (settings.stopOn() != StopOn.BETA || planes.size() < 2 || planes.get(0).noise() > 0) {
      return false;
    }
    RealVector step = candidate.sample().point().subtract(planes.get(0).point());
    RealVector before = planes.get(0).point().subtract(planes.get(1).point());
    return step.dotProduct(before) < -before.dotProduct(before);
  }

  private Sample shortenedToFinite(RealVector from, RealVector to) throws SearchFailure {
    double length = to.getDistance(from);
    if (!Double.isFinite(length)) {
      throw SearchFailure.lost("The search diverges.");
    }
    double share = LONGEST_STEP / length;
    Sample sample = surface.at(share >= 1 ? to : from.combine(1 - share, share, to));
    while (!sample.hasValue()) {
      if (sample.point().getDistance(from) < 1e-3) {
        throw SearchFailure.lost("The search is blocked by points without a finite value.");
      }
      sample = surface.at(from.combine(0.5, 0.5, sample.point()));
    }
    return sample;
  }
}
