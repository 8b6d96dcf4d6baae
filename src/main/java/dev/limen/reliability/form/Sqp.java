package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The default search, built to spend few gradients. Quasi-Newton steps are taken on a {@link
 * LocalModel} of everything seen so far, where they cost nothing. The model's design point is then
 * tried on the limit state, within a bounded step, and the answer refits the model. Only when
 * single evaluations have no more to tell, and the merit function has fallen, is a new gradient
 * paid for.
 */
final class Sqp implements UpdateRule {
  /** Beyond this distance a probability is too small for a double. */
  private static final double LARGEST_BETA = 38;

  /** The share of the tolerance below which a last step is not taken. */
  private static final double NEGLIGIBLE_STEP = 0.3;

  private static final int MOST_TRIALS = 12;
  private static final int MOST_REFINEMENTS = 4;

  private final CachedLimitState limitState;
  private final double tolerance;
  private final List<MarginalCoordinates> choices;
  private final List<Linearization> planes = new ArrayList<>();
  private final List<Response> responses = new ArrayList<>();
  private boolean suspectsNoise;

  Sqp(CachedLimitState limitState, double tolerance) {
    this.limitState = limitState;
    this.tolerance = tolerance;
    choices = MarginalCoordinates.both(limitState);
  }

  @Override
  public double[] next(Linearization here) throws SearchFailure {
    if (here.radius() > LARGEST_BETA) {
      throw SearchFailure.restartable(
          "The search went beyond beta = 38 without meeting the surface.");
    }
    planes.add(0, here);
    responses.removeIf(response -> here.distanceTo(response.point()) == 0);
    suspectsNoise = false;
    Optional<Response> corner =
        Corner.of(planes).map(limitState::at).filter(vertex -> isPlausible(vertex, here));
    if (corner.filter(vertex -> isWorthTaking(vertex, here)).isPresent()) {
      return corner.get().point();
    }
    corner.ifPresent(vertex -> responses.add(0, vertex));
    LocalModel model = LocalModel.of(choices, planes, responses);
    double[] target = QuasiNewton.designPoint(model, here.point(), TrustRegion.FIRST);
    Optional<double[]> longer = extrapolate(here, model, target);
    if (longer.isPresent()) {
      return longer.get();
    }
    if (StopOn.TANGENT.change(planes, target) < Math.max(tolerance, here.pointUncertainty())
        && here.distanceTo(target) < CandidatePoint.REACH + here.pointUncertainty()) {
      return lastStep(here, model, target);
    }
    double[] best = refine(here, model, target);
    suspectsNoise = here.distanceTo(best) == 0;
    return here.distanceTo(best) > tolerance / 2 ? best : nullStep(here).orElse(best);
  }

  /** When even short steps fail, a kink is near: the next gradient belongs on its other side. */
  private Optional<double[]> nullStep(Linearization here) {
    return responses.stream()
        .limit(MOST_TRIALS)
        .filter(response -> !isBetter(response, here))
        .filter(response -> (response.value() - here.valueAt(response.point())) * here.beta() > 0)
        .map(Response::point)
        .filter(point -> here.distanceTo(point) > 10 * here.step())
        .filter(point -> here.distanceTo(point) < Corner.NEIGHBOURHOOD)
        .min(Comparator.comparingDouble(here::distanceTo));
  }

  /** A longer step than the model's, if the last two gradients call for one and it proves good. */
  private Optional<double[]> extrapolate(Linearization here, LocalModel model, double[] target) {
    if (planes.size() < 2) {
      return Optional.empty();
    }
    return SecantExtrapolation.remainder(planes.get(1), here)
        .filter(move -> Vectors.norm(move) > 2 * here.distanceTo(target))
        .map(move -> Vectors.plus(here.point(), 1, move))
        .map(point -> Vectors.plus(point, model.valueAt(point) / here.slope(), here.normal()))
        .map(limitState::at)
        .filter(response -> response.hasValue() && SecantExtrapolation.isLower(response, here))
        .map(Response::point);
  }

  /**
   * A smooth model advances slowly along a kink, where the tangent planes of its sides meet at
   * once.
   */
  private boolean isWorthTaking(Response vertex, Linearization here) {
    return new CandidatePoint(vertex, planes).isAtCorner(Corner.accuracyFor(tolerance))
        || (here.distanceTo(vertex.point()) > Corner.NEIGHBOURHOOD && isBetter(vertex, here));
  }

  private static boolean isBetter(Response trial, Linearization here) {
    MeritFunction merit = MeritFunction.around(here);
    return merit.of(trial.point(), trial.value()) < merit.of(here.point(), here.value());
  }

  /** So short a step is predicted well, unless noise spoils both it and the gradient. */
  private double[] lastStep(Linearization here, LocalModel model, double[] target) {
    CandidatePoint unmoved = new CandidatePoint(limitState.at(here.point()), List.of(here));
    if (here.distanceTo(target) < NEGLIGIBLE_STEP * tolerance
        && unmoved.isStationary(DesignPointVerifier.ACCURACY)) {
      return here.point();
    }
    Response last = limitState.at(target);
    double miss = Math.abs(last.value() - model.valueAt(target)) / here.slope();
    suspectsNoise = last.resolution() == 0 && miss > 0.05 * here.step() + 3 * here.noise();
    return target;
  }

  /** Tries the model's design point and refits, until that settles or stops lowering the merit. */
  private double[] refine(Linearization here, LocalModel firstModel, double[] firstTarget) {
    TrustRegion region = new TrustRegion();
    LocalModel model = firstModel;
    double[] target = firstTarget;
    double[] best = here.point();
    int gains = 0;
    for (int trials = 1; trials <= MOST_TRIALS && region.radius() > here.step(); trials++) {
      Response trial = limitState.at(target);
      double length = here.distanceTo(target);
      if (!isPlausible(trial, here)) {
        region.blockedAt(length);
        target = QuasiNewton.designPoint(model, here.point(), region.radius());
        continue;
      }
      boolean better = isBetter(trial, here);
      if (better) {
        best = target;
        gains++;
        double predicted = model.valueAt(target);
        region.gainedAt(length, Math.abs((trial.value() - predicted) / (here.value() - predicted)));
      } else if (trials > 1) {
        region.lostAt(length);
      }
      responses.add(0, trial);
      model = LocalModel.of(choices, planes, responses);
      target = QuasiNewton.designPoint(model, here.point(), region.radius());
      // A first trial that the refitted model confirms is taken even if the merit rose: a good
      // step along a curved surface may raise it (the Maratos effect).
      if ((better || trials == 1) && Vectors.distance(target, trial.point()) < negligible(length)) {
        return trial.point();
      }
      if (gains > (better ? MOST_REFINEMENTS : 0)) {
        break;
      }
    }
    return best;
  }

  /** A value far beyond all others, as past a pole, would distort the model everywhere. */
  private static boolean isPlausible(Response trial, Linearization here) {
    double length = here.distanceTo(trial.point());
    return Math.abs(trial.value()) < 100 * (Math.abs(here.value()) + here.slope() * length);
  }

  /** A correction not worth an evaluation; the more a gradient costs, the smaller it is. */
  private double negligible(double stepLength) {
    return Math.max(tolerance / 2, 0.3 * stepLength / Math.sqrt(limitState.dimension()));
  }

  @Override
  public boolean suspectsNoise() {
    return suspectsNoise;
  }
}
