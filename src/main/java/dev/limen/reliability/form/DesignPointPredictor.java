package dev.limen.reliability.form;

import dev.limen.reliability.Bracket;
import dev.limen.reliability.DesignPoint;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** Uses the design points of neighbouring problems, as a sweep has them, to save runs. */
final class DesignPointPredictor {
  /** The turn between two design points' normals up to which those in between follow from them. */
  private static final double WIDEST_TURN = 0.05;

  /** How far off the surface an interpolated point may be, as a share of the distance spanned. */
  private static final double MOST_SAG = 0.1;

  private static final int MOST_STEPS = 3;

  private final CachedLimitState surface;

  DesignPointPredictor(CachedLimitState surface) {
    this.surface = surface;
  }

  /** Where this problem's design point lies if its surface is shaped like the neighbour's. */
  RealVector start(DesignPoint neighbour, Linearization atMeans) {
    Sample old = surface.at(new ArrayRealVector(neighbour.point()));
    RealVector gradient =
        new ArrayRealVector(neighbour.direction()).mapMultiply(-neighbour.slope());
    if (!old.hasValue() || gradient.isNaN()) {
      return old.point();
    }
    Linearization borrowed =
        new Linearization(old.point(), old.value(), gradient, atMeans.noise(), atMeans.step());
    List<MarginalCoordinates> choices = MarginalCoordinates.both(surface);
    List<Linearization> planes = List.of(borrowed, atMeans);
    LocalModel model = LocalModel.of(choices, planes, List.of());
    Sample guess = surface.at(QuasiNewton.designPoint(model, old.point(), TrustRegion.FIRST));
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
    RealVector from = new ArrayRealVector(first.direction());
    RealVector to = new ArrayRealVector(second.direction());
    double slope = (1 - share) * first.slope() + share * second.slope();
    if (from.getDistance(to) > WIDEST_TURN || Double.isNaN(slope)) {
      return Optional.empty();
    }
    RealVector normal = from.combine(1 - share, share, to).unitVector();
    double span = second.beta() - first.beta();
    double expected = first.beta() + share * span;
    double slopeError = 0.02 + Math.abs(second.slope() - first.slope()) / slope / 4;
    double beta = expected;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      Sample sample = surface.at(normal.mapMultiply(beta));
      double offset = sample.value() / slope;
      beta += offset;
      if (!(Math.abs(beta - expected)
          <= MOST_SAG * Math.abs(span) + DesignPointVerifier.ACCURACY)) {
        break;
      }
      if (Math.abs(offset) * slopeError + sample.resolution() / slope
          < DesignPointVerifier.ACCURACY) {
        return Optional.of(
            new DesignPoint(normal.mapMultiply(beta).toArray(), beta, normal.toArray(), slope));
      }
    }
    return Optional.empty();
  }
}
