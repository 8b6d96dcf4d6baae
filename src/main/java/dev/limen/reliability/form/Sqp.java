package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.RealVector;

/**
 * The default search, built to spend few gradients. Quasi-Newton steps are taken on a {@link
 * LocalModel} of everything seen so far, where they cost nothing. The model's design point is then
 * tried on the limit state, within a bounded step, and the answer refits the model. Only when
 * single evaluations have no more to tell, and the merit function has fallen, is a new gradient
 * paid for.
 */
final class Sqp implements UpdateRule {
  private static final double FIRST_RADIUS = 4;

  /** Beyond this distance a probability is too small for a double. */
  private static final double HORIZON = 38;

  private static final int MOST_TRIALS = 12;
  private static final int MOST_REFINEMENTS = 4;
  private static final int PLANES_FITTED = 5;
  private static final int SAMPLES_FITTED = 4;

  private final Surface surface;
  private final double tolerance;
  private final List<Coordinates> choices;
  private final List<Linearization> planes = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private boolean suspectsNoise;

  Sqp(Surface surface, double tolerance) {
    this.surface = surface;
    this.tolerance = tolerance;
    Scores scores = new Scores(surface.variables());
    choices =
        List.of(
            Coordinates.physical(surface.variables(), scores),
            Coordinates.logarithmic(surface.variables(), scores));
  }

  @Override
  public RealVector next(Linearization here) throws SearchFailure {
    if (here.point().getNorm() > HORIZON) {
      throw SearchFailure.lost("The search went beyond beta = 38 without meeting the surface.");
    }
    planes.add(0, here);
    samples.removeIf(sample -> sample.point().getDistance(here.point()) == 0);
    LocalModel model = fit();
    RealVector target = QuasiNewton.designPoint(model, here.point(), FIRST_RADIUS);
    if (target.getDistance(here.point()) < Math.max(tolerance, here.blur())) {
      Sample last = surface.at(target);
      double miss = Math.abs(last.value() / here.slope() - model.at(target).value());
      suspectsNoise =
          target.getDistance(here.point()) < here.step()
              || (last.resolution() == 0 && miss > 0.02 * here.step() + 3 * here.noise());
      return target;
    }
    return tryOut(here, target);
  }

  private RealVector tryOut(Linearization here, RealVector firstTarget) {
    Merit merit = Merit.around(here);
    Sample start = surface.at(here.point());
    Sample best = start;
    RealVector target = firstTarget;
    double radius = FIRST_RADIUS;
    double blocked = Double.POSITIVE_INFINITY;
    int refinements = 0;
    for (int trials = 1; trials <= MOST_TRIALS; trials++) {
      Sample trial = surface.at(target);
      double length = target.getDistance(here.point());
      double reached = best.point().getDistance(here.point());
      boolean better = merit.of(trial) < merit.of(start);
      if (!isPlausible(trial, here)) {
        blocked = length;
        radius = (reached + blocked) / 2;
      } else {
        samples.add(0, trial);
        if (better) {
          best = trial;
          refinements++;
          radius = Math.min(FIRST_RADIUS, (length + blocked) / 2);
        } else if (trials > 1) {
          radius = 0.6 * length;
        }
      }
      target = QuasiNewton.designPoint(fit(), here.point(), radius);
      boolean settled = target.getDistance(trial.point()) < negligible(length);
      if (isPlausible(trial, here) && settled && (better || trials == 1)) {
        best = trial;
        break;
      }
      if (refinements > MOST_REFINEMENTS
          || (refinements > 0 && !better && isPlausible(trial, here))
          || radius < here.step()) {
        break;
      }
    }
    suspectsNoise = best.point().getDistance(here.point()) == 0;
    return best.point();
  }

  /** A value far beyond all others, as past a pole, would distort the model everywhere. */
  private static boolean isPlausible(Sample trial, Linearization here) {
    double length = trial.point().getDistance(here.point());
    return Math.abs(trial.value()) < 100 * (Math.abs(here.value()) + here.slope() * length);
  }

  /** A correction not worth an evaluation; the dearer a gradient, the smaller it is. */
  private double negligible(double stepLength) {
    return Math.max(tolerance / 2, 0.3 * stepLength / Math.sqrt(surface.dimension()));
  }

  private LocalModel fit() {
    Linearization here = planes.get(0);
    Linearization first = planes.get(planes.size() - 1);
    Coordinates flattest = choices.get(0);
    if (choices.get(1).turn(first, here) < flattest.turn(first, here) - 1e-9) {
      flattest = choices.get(1);
    }
    List<Linearization> nearest =
        planes.stream()
            .sorted(Comparator.comparingDouble(plane -> plane.point().getDistance(here.point())))
            .limit(PLANES_FITTED)
            .toList();
    return new LocalModel(flattest, nearest, samples.stream().limit(SAMPLES_FITTED).toList());
  }

  @Override
  public boolean suspectsNoise() {
    return suspectsNoise;
  }

  @Override
  public int patience() {
    return 20;
  }
}
