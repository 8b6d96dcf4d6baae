package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.RealVector;

/**
 * The default search, built to spend few gradients. Quasi-Newton steps are taken on a {@link
 * LocalModel} of everything seen so far, where they cost nothing. The model's design point is then
 * tried on the limit state, within a bounded step, and the answer refits the model. Only when
 * single evaluations have no more to tell, and the merit function has fallen, is a new gradient
 * paid for.
 */
final class Sqp implements UpdateRule {
  /** Beyond this distance a probability is too small for a double. */
  private static final double HORIZON = 38;

  /** The share of the tolerance below which a last step is not taken. */
  private static final double NOT_WORTH_A_RUN = 0.3;

  private static final int MOST_TRIALS = 12;
  private static final int MOST_REFINEMENTS = 4;

  private final CachedLimitState surface;
  private final double tolerance;
  private final List<MarginalCoordinates> choices;
  private final List<Linearization> planes = new ArrayList<>();
  private final List<Sample> samples = new ArrayList<>();
  private boolean suspectsNoise;

  Sqp(CachedLimitState surface, double tolerance) {
    this.surface = surface;
    this.tolerance = tolerance;
    choices = MarginalCoordinates.both(surface);
  }

  @Override
  public RealVector next(Linearization here) throws SearchFailure {
    if (here.point().getNorm() > HORIZON) {
      throw SearchFailure.lost("The search went beyond beta = 38 without meeting the surface.");
    }
    planes.add(0, here);
    samples.removeIf(sample -> sample.point().getDistance(here.point()) == 0);
    suspectsNoise = false;
    Optional<Sample> corner =
        Corner.of(planes).map(surface::at).filter(tip -> isPlausible(tip, here));
    if (corner.filter(tip -> isWorthTaking(tip, here)).isPresent()) {
      return corner.get().point();
    }
    corner.ifPresent(tip -> samples.add(0, tip));
    LocalModel model = fit();
    RealVector target = QuasiNewton.designPoint(model, here.point(), TrustRegion.FIRST);
    Optional<RealVector> leap = leap(here, model, target);
    if (leap.isPresent()) {
      return leap.get();
    }
    if (StopOn.TANGENT.change(planes, target) < Math.max(tolerance, here.blur())
        && target.getDistance(here.point()) < CandidatePoint.REACH + here.blur()) {
      return lastStep(here, model, target);
    }
    RealVector best = tryOut(here, model, target);
    suspectsNoise = best.getDistance(here.point()) == 0;
    return best.getDistance(here.point()) > tolerance / 2 ? best : nullStep(here).orElse(best);
  }

  /** When even short steps fail, a kink is near: the next gradient belongs on its other side. */
  private Optional<RealVector> nullStep(Linearization here) {
    return samples.stream()
        .limit(MOST_TRIALS)
        .filter(sample -> !isBetter(sample, here))
        .filter(sample -> (sample.value() - here.valueAt(sample.point())) * here.beta() > 0)
        .map(Sample::point)
        .filter(point -> point.getDistance(here.point()) > 10 * here.step())
        .filter(point -> point.getDistance(here.point()) < Corner.NEIGHBOURHOOD)
        .min(Comparator.comparingDouble(here.point()::getDistance));
  }

  /** A longer step than the model's, if the last two gradients call for one and it proves good. */
  private Optional<RealVector> leap(Linearization here, LocalModel model, RealVector target) {
    if (planes.size() < 2) {
      return Optional.empty();
    }
    return SecantExtrapolation.remainder(planes.get(1), here)
        .filter(move -> move.getNorm() > 2 * target.getDistance(here.point()))
        .map(here.point()::add)
        .map(point -> point.combine(1, model.valueAt(point) / here.slope(), here.normal()))
        .map(surface::at)
        .filter(sample -> sample.hasValue() && SecantExtrapolation.isLower(sample, here))
        .map(Sample::point);
  }

  /** A smooth model creeps along a kink, where the tangent planes of its sides meet at once. */
  private boolean isWorthTaking(Sample tip, Linearization here) {
    return new CandidatePoint(tip, planes).isAtCorner(Corner.accuracyFor(tolerance))
        || (tip.point().getDistance(here.point()) > Corner.NEIGHBOURHOOD && isBetter(tip, here));
  }

  private static boolean isBetter(Sample trial, Linearization here) {
    MeritFunction merit = MeritFunction.around(here);
    return merit.of(trial) < merit.of(here.point(), here.value());
  }

  /** So short a step is predicted well, unless noise spoils both it and the gradient. */
  private RealVector lastStep(Linearization here, LocalModel model, RealVector target) {
    CandidatePoint unmoved = new CandidatePoint(surface.at(here.point()), List.of(here));
    if (target.getDistance(here.point()) < NOT_WORTH_A_RUN * tolerance
        && unmoved.isStationary(DesignPointVerifier.ACCURACY)) {
      return here.point();
    }
    Sample last = surface.at(target);
    double miss = Math.abs(last.value() - model.valueAt(target)) / here.slope();
    suspectsNoise = last.resolution() == 0 && miss > 0.05 * here.step() + 3 * here.noise();
    return target;
  }

  /** Tries the model's design point and refits, until that settles or stops lowering the merit. */
  private RealVector tryOut(Linearization here, LocalModel firstModel, RealVector firstTarget) {
    TrustRegion bound = new TrustRegion();
    LocalModel model = firstModel;
    RealVector target = firstTarget;
    RealVector best = here.point();
    int gains = 0;
    for (int trials = 1; trials <= MOST_TRIALS && bound.radius() > here.step(); trials++) {
      Sample trial = surface.at(target);
      double length = target.getDistance(here.point());
      if (!isPlausible(trial, here)) {
        bound.blockedAt(length);
        target = QuasiNewton.designPoint(model, here.point(), bound.radius());
        continue;
      }
      boolean better = isBetter(trial, here);
      if (better) {
        best = target;
        gains++;
        double predicted = model.valueAt(target);
        bound.gainedAt(length, Math.abs((trial.value() - predicted) / (here.value() - predicted)));
      } else if (trials > 1) {
        bound.lostAt(length);
      }
      samples.add(0, trial);
      model = fit();
      target = QuasiNewton.designPoint(model, here.point(), bound.radius());
      // A first trial that the refitted model stands by is taken even if the merit rose: a good
      // step along a curved surface may raise it (the Maratos effect).
      if ((better || trials == 1) && target.getDistance(trial.point()) < negligible(length)) {
        return trial.point();
      }
      if (gains > (better ? MOST_REFINEMENTS : 0)) {
        break;
      }
    }
    return best;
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
    return LocalModel.of(choices, planes, samples);
  }

  @Override
  public SearchFailure giveUp(String reason) {
    return SearchFailure.lost(reason);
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
