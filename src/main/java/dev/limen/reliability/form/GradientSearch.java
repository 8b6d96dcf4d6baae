package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.List;

/** The loop that all gradient algorithms share: linearise, update, record, test. */
record GradientSearch(CachedLimitState limitState, Gradients gradients, FormSettings settings)
    implements LocalSearch {
  private static final int PLANES_KEPT = 8;
  private static final double LONGEST_STEP = 1000;

  /** A search this long is tested for noise, and again whenever its length doubles. */
  private static final int FIRST_NOISE_TEST = 7;

  @Override
  public CandidatePoint from(double[] start, SearchHistory history) throws SearchFailure {
    UpdateRule rule = settings.algorithm().rule(limitState, settings);
    CycleDetector cycles = new CycleDetector(settings);
    List<Linearization> planes = new ArrayList<>();
    double[] point = start;
    int most = (int) settings.get(Parameter.MAX_ITERATIONS);
    for (int iteration = 1; iteration <= most; iteration++) {
      Linearization here = gradients.at(point);
      planes.add(0, here);
      planes.subList(Math.min(PLANES_KEPT, planes.size()), planes.size()).clear();
      Response next = shortenedToFinite(point, rule.next(here));
      history.step(next, Math.copySign(next.radius(), here.beta()));
      CandidatePoint candidate = new CandidatePoint(next, List.copyOf(planes));
      boolean converged = hasConverged(candidate);
      boolean isStuck = rule.suspectsNoise() && !converged;
      boolean testsNoise = rule.suspectsNoise() || (!converged && isDueForNoiseTest(iteration));
      if ((isStuck && gradients.reduceBias(here)) || (testsNoise && gradients.noticeNoise(here))) {
        rule = settings.algorithm().rule(limitState, settings);
        cycles = new CycleDetector(settings);
        planes.clear();
        point = Math.abs(next.value()) < Math.abs(here.value()) ? next.point() : point;
      } else if (converged) {
        return candidate;
      } else {
        cycles.add(here, next.point());
        point = next.point();
      }
    }
    throw SearchFailure.of(
        "The search was cut off at max_iterations = %d. Raise it, or use a sampling method.", most);
  }

  private static boolean isDueForNoiseTest(int iteration) {
    return iteration % FIRST_NOISE_TEST == 0 && Integer.bitCount(iteration / FIRST_NOISE_TEST) == 1;
  }

  /** A small change alone may be a stall, or a cycle between points of equal beta. */
  private boolean hasConverged(CandidatePoint candidate) {
    Linearization here = candidate.plane();
    double change = settings.stopOn().change(candidate.planes(), candidate.response().point());
    double tolerance = Math.max(settings.get(Parameter.TOLERANCE), here.pointUncertainty());
    return (change < tolerance
            && !isOscillating(candidate)
            && candidate.isStationary(DesignPointVerifier.ACCURACY))
        || candidate.isAtCorner(Corner.accuracyFor(tolerance));
  }

  /** Beta hardly changes while the iterates begin to swing around a point that repels them. */
  private boolean isOscillating(CandidatePoint candidate) {
    List<Linearization> planes = candidate.planes();
    if (settings.stopOn() != StopOn.BETA || planes.size() < 2 || planes.get(0).noise() > 0) {
      return false;
    }
    double[] step = Vectors.minus(candidate.response().point(), planes.get(0).point());
    double[] before = Vectors.minus(planes.get(0).point(), planes.get(1).point());
    return Vectors.dot(step, before) < -Vectors.dot(before, before);
  }

  private Response shortenedToFinite(double[] from, double[] to) throws SearchFailure {
    double length = Vectors.distance(to, from);
    if (!Double.isFinite(length)) {
      throw SearchFailure.restartable("The search diverges.");
    }
    double share = LONGEST_STEP / length;
    Response response =
        limitState.at(share >= 1 ? to : Vectors.combine(1 - share, from, share, to));
    while (!response.hasValue()) {
      if (Vectors.distance(response.point(), from) < 1e-3) {
        throw SearchFailure.restartable("The search is blocked by points without a finite value.");
      }
      response = limitState.at(Vectors.combine(0.5, from, 0.5, response.point()));
    }
    return response;
  }
}
