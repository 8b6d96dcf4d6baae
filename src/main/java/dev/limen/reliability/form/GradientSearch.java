package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.RealVector;

/** The loop that all gradient algorithms share: linearise, update, record, test. */
final class GradientSearch implements Search {
  private static final int PLANES_KEPT = 8;
  private static final int MOST_HALVINGS = 40;

  /** A search this long is tested for noise, and again whenever its length doubles. */
  private static final int FIRST_NOISE_TEST = 8;

  private final Surface surface;
  private final Gradients gradients;
  private final FormSettings settings;
  private final Supplier<UpdateRule> rules;

  GradientSearch(
      Surface surface, Gradients gradients, FormSettings settings, Supplier<UpdateRule> rules) {
    this.surface = surface;
    this.gradients = gradients;
    this.settings = settings;
    this.rules = rules;
  }

  @Override
  public Candidate from(RealVector start, History history) throws SearchFailure {
    UpdateRule rule = rules.get();
    Orbit orbit = new Orbit(rule.patience());
    List<Linearization> planes = new ArrayList<>();
    RealVector point = start;
    for (int iteration = 1; iteration <= settings.maxIterations(); iteration++) {
      Linearization here = gradients.at(point);
      planes.add(0, here);
      planes.subList(Math.min(PLANES_KEPT, planes.size()), planes.size()).clear();
      Sample next = shortenedToFinite(point, rule.next(here));
      history.step(next, Math.copySign(next.radius(), here.beta()));
      Candidate candidate = new Candidate(next, List.copyOf(planes));
      if ((rule.suspectsNoise() || isDueForNoiseTest(iteration)) && gradients.noticeNoise(here)) {
        rule = rules.get();
        orbit = new Orbit(rule.patience());
        planes.clear();
        point = Math.abs(next.value()) < Math.abs(here.value()) ? next.point() : point;
      } else if (hasConverged(candidate)) {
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
    return iteration >= FIRST_NOISE_TEST && Integer.bitCount(iteration) == 1;
  }

  /** A small change alone may be a stall, or a cycle between points of equal beta. */
  private boolean hasConverged(Candidate candidate) {
    Linearization here = candidate.plane();
    double change = settings.stopOn().change(here.point(), candidate.sample().point());
    return change < Math.max(settings.get(Parameter.TOLERANCE), here.blur())
        && candidate.isStationary(Locator.ACCURACY);
  }

  private Sample shortenedToFinite(RealVector from, RealVector to) throws SearchFailure {
    if (!(to.getNorm() < 1e6)) {
      throw SearchFailure.lost("The search diverges.");
    }
    Sample sample = surface.at(to);
    for (int halvings = 0; !sample.hasValue(); halvings++) {
      if (halvings == MOST_HALVINGS || sample.point().getDistance(from) < 1e-3) {
        throw SearchFailure.lost("The search is blocked by points without a finite value.");
      }
      sample = surface.at(from.combine(0.5, 0.5, sample.point()));
    }
    return sample;
  }
}
