package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tells a nearest point from a saddle or farthest point, where 1 + βκ is negative.
 *
 * <p>A search that can slide off such a point does. It stays only when symmetry hides the way down:
 * a variable never entered the gradient, two variables always entered it alike, or the gradient
 * never turned. So curvature is measured in those directions alone, and usually in none.
 */
final class SaddleTest {
  /** A value of βκ that is a saddle in spite of the error of a one-sided difference. */
  private static final double SADDLE_THRESHOLD = -1.02;

  private static final int MOST_MIXED_DIRECTIONS = 12;

  private final CachedLimitState limitState;
  private final Linearization plane;
  private final List<double[]> unexplored;
  private final Curvatures curvatures;
  private final double step;
  private final double beta;

  /**
   * A search that started from the design point of a coarse model had no need to turn: the search
   * on that model did.
   */
  SaddleTest(CachedLimitState limitState, CandidatePoint candidate, boolean fromCoarseModel) {
    this.limitState = limitState;
    plane = candidate.plane();
    beta = plane.beta();
    step = Math.max(0.3, 5 * plane.step());
    curvatures = new Curvatures(limitState, plane, Differences.FORWARD, step);
    List<double[]> directions =
        new ArrayList<>(Symmetries.of(candidate.planes(), limitState.scores()));
    if (!fromCoarseModel
        && candidate.planes().stream().allMatch(p -> p.turnTo(plane) < 2 * Symmetries.ABSENT)) {
      directions.addAll(Vectors.axes(limitState.dimension()));
    }
    unexplored = Vectors.tangents(plane.normal(), directions);
  }

  /** A unit tangent along which the surface comes nearer to the origin, if there is one. */
  Optional<double[]> descentDirection() {
    if (unexplored.size() <= 1) {
      return steepest();
    }
    double[] all = Vectors.combine(SaddleTest::weight, unexplored);
    double together = beta * curvatures.along(List.of(all))[0];
    if (isExplained(together)) {
      return Optional.empty();
    }
    return steepest().or(() -> steepestMixed(together));
  }

  /** Uneven, so that opposite curvatures do not cancel. */
  private static double weight(int index) {
    return Symmetries.irregular(index) * (index % 3 == 2 ? -0.7 : 0.7);
  }

  /** Whether the distributions alone account for one move in all directions, and make no saddle. */
  private boolean isExplained(double together) {
    List<MarginalCoordinates> choices = MarginalCoordinates.both(limitState);
    double low = 0;
    double high = 0;
    double least = 0;
    for (int i = 0; i < unexplored.size(); i++) {
      double[] direction = unexplored.get(i);
      DoubleSummaryStatistics bends =
          choices.stream()
              .mapToDouble(coordinates -> beta * coordinates.curvature(plane, direction, step))
              .summaryStatistics();
      low += weight(i) * weight(i) * bends.getMin();
      high += weight(i) * weight(i) * bends.getMax();
      least = Math.min(least, bends.getMin());
    }
    return together > low - 0.1 && together < high + 0.1 && least > -0.7;
  }

  private Optional<double[]> steepest() {
    double[] bends = curvatures.along(unexplored);
    return IntStream.range(0, bends.length)
        .boxed()
        .filter(i -> beta * bends[i] < SADDLE_THRESHOLD)
        .min(Comparator.comparingDouble(i -> beta * bends[i]))
        .map(unexplored::get);
  }

  /** Mixed derivatives are measured only if moving in all directions at once showed any. */
  private Optional<double[]> steepestMixed(double together) {
    double[] bends = curvatures.along(unexplored);
    double apart =
        IntStream.range(0, bends.length)
            .mapToDouble(i -> beta * bends[i] * weight(i) * weight(i))
            .sum();
    if (!(Math.abs(together - apart) > 0.5) || bends.length > MOST_MIXED_DIRECTIONS) {
      return Optional.empty();
    }
    return curvatures.principal(unexplored).orElse(List.of()).stream()
        .filter(principal -> beta * principal.curvature() < SADDLE_THRESHOLD)
        .min(Comparator.comparingDouble(principal -> beta * principal.curvature()))
        .map(Curvatures.PrincipalCurvature::direction);
  }
}
