package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Bracket;
import dev.limen.reliability.DesignPoint;
import dev.limen.reliability.Response;
import java.util.List;
import java.util.Optional;

/** Uses the design points of neighbouring problems, as a sweep has them, to save runs. */
record DesignPointPredictor(CachedLimitState limitState) {
  /** The turn between two design points' normals up to which those in between follow from them. */
  private static final double WIDEST_TURN = 0.05;

  /** How far off the surface an interpolated point may be, as a share of the distance spanned. */
  private static final double MOST_DEPARTURE = 0.1;

  private static final int MOST_STEPS = 3;

  /** Where this problem's design point lies if its surface is shaped like the neighbour's. */
  double[] start(DesignPoint neighbour, Linearization atMeans) {
    Response old = limitState.at(neighbour.point());
    double[] gradient = Vectors.times(-neighbour.slope(), neighbour.direction());
    if (!old.hasValue() || Double.isNaN(Vectors.norm(gradient))) {
      return old.point();
    }
    Linearization neighbourPlane =
        new Linearization(old.point(), old.value(), gradient, atMeans.noise(), atMeans.step());
    List<MarginalCoordinates> choices = MarginalCoordinates.both(limitState);
    List<Linearization> planes = List.of(neighbourPlane, atMeans);
    LocalModel model = LocalModel.of(choices, planes, List.of());
    Response guess = limitState.at(QuasiNewton.designPoint(model, old.point(), TrustRegion.FIRST));
    if (!guess.hasValue()
        || Math.abs(guess.value()) < CandidatePoint.REACH / 3 * neighbour.slope()) {
      return guess.point();
    }
    return QuasiNewton.designPoint(
        LocalModel.of(choices, planes, List.of(guess)), guess.point(), 1);
  }

  /**
   * The design point between two that point almost the same way, put on the surface without a new
   * gradient. Its direction is then off by a fraction of their turn, and beta by the square of
   * that. Empty if the surface is not where a smooth change would have it.
   */
  Optional<DesignPoint> between(Bracket bracket) {
    DesignPoint first = bracket.first();
    DesignPoint second = bracket.second();
    double share = bracket.share();
    double[] from = first.direction();
    double[] to = second.direction();
    double slope = (1 - share) * first.slope() + share * second.slope();
    if (Vectors.distance(from, to) > WIDEST_TURN || Double.isNaN(slope)) {
      return Optional.empty();
    }
    double[] normal = Vectors.unit(Vectors.combine(1 - share, from, share, to));
    double span = second.beta() - first.beta();
    double expected = first.beta() + share * span;
    double slopeError = 0.02 + Math.abs(second.slope() - first.slope()) / slope / 4;
    double beta = expected;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      Response response = limitState.at(Vectors.times(beta, normal));
      double offset = response.value() / slope;
      beta += offset;
      if (!(Math.abs(beta - expected)
          <= MOST_DEPARTURE * Math.abs(span) + DesignPointVerifier.ACCURACY)) {
        break;
      }
      if (Math.abs(offset) * slopeError + response.resolution() / slope
          < DesignPointVerifier.ACCURACY) {
        return Optional.of(new DesignPoint(Vectors.times(beta, normal), beta, normal, slope));
      }
    }
    return Optional.empty();
  }
}
