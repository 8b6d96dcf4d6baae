package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;

/**
 * Tells a nearest point from a saddle or farthest point, where 1 + βκ is negative.
 *
 * <p>A search that can slide off such a point does. It stays only when symmetry hides the way down:
 * a variable never entered the gradient, two variables always entered it alike, or the gradient
 * never turned. So curvature is measured in those directions alone, and usually in none.
 */
final class SaddleTest {
  /** The share of a unit gradient below which a component, or a difference of two, is absent. */
  private static final double ABSENT = 0.01;

  /** A value of βκ that is a saddle in spite of the error of a one-sided difference. */
  private static final double DOWNHILL = -1.02;

  private static final int MOST_MIXED_DIRECTIONS = 12;

  private final Candidate candidate;
  private final Scores scores;
  private final Curvatures curvatures;
  private final double beta;

  SaddleTest(Surface surface, Candidate candidate) {
    this.candidate = candidate;
    Linearization plane = candidate.plane();
    scores = new Scores(surface.variables());
    curvatures =
        new Curvatures(surface, plane, Differences.FORWARD, Math.max(0.3, 5 * plane.step()));
    beta = plane.beta();
  }

  /** A unit tangent along which the surface comes nearer to the origin, if there is one. */
  Optional<RealVector> wayDown() {
    List<RealVector> hidden = hiddenDirections();
    if (hidden.isEmpty()) {
      return Optional.empty();
    }
    if (hidden.size() == 1) {
      return steepest(hidden);
    }
    IntToDoubleFunction weight = i -> Vectors.irregular(i) * (i % 3 == 2 ? -0.7 : 0.7);
    double together = beta * curvatures.along(List.of(Vectors.combination(hidden, weight)))[0];
    if (Math.abs(together) < 0.1) {
      return Optional.empty();
    }
    return steepest(hidden).or(() -> steepestMixed(hidden, weight, together));
  }

  private Optional<RealVector> steepest(List<RealVector> directions) {
    double[] bends = curvatures.along(directions);
    return IntStream.range(0, bends.length)
        .boxed()
        .filter(i -> beta * bends[i] < DOWNHILL)
        .min(Comparator.comparingDouble(i -> beta * bends[i]))
        .map(directions::get);
  }

  /** Mixed derivatives are measured only if moving in all directions at once showed any. */
  private Optional<RealVector> steepestMixed(
      List<RealVector> directions, IntToDoubleFunction weight, double together) {
    double[] bends = curvatures.along(directions);
    double apart =
        IntStream.range(0, bends.length)
            .mapToDouble(i -> beta * bends[i] * Math.pow(weight.applyAsDouble(i), 2))
            .sum();
    if (!(Math.abs(together - apart) > 0.5) || bends.length > MOST_MIXED_DIRECTIONS) {
      return Optional.empty();
    }
    return curvatures.principal(directions).orElse(List.of()).stream()
        .filter(principal -> beta * principal.curvature() < DOWNHILL)
        .min(Comparator.comparingDouble(principal -> beta * principal.curvature()))
        .map(Curvatures.Principal::direction);
  }

  private List<RealVector> hiddenDirections() {
    RealVector normal = candidate.plane().normal();
    int n = normal.getDimension();
    List<RealVector> normals =
        candidate.planes().stream()
            .map(plane -> scores.gradientInScores(plane.gradient()).unitVector())
            .toList();
    List<RealVector> hidden = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      symmetryOf(i, normals).ifPresent(hidden::add);
    }
    if (candidate.planes().stream().allMatch(p -> p.normal().getDistance(normal) < 2 * ABSENT)) {
      hidden.addAll(Vectors.axes(n));
    }
    return Vectors.tangents(normal, hidden);
  }

  /** The move of one variable alone, or against an earlier one, that no gradient responded to. */
  private Optional<RealVector> symmetryOf(int i, List<RealVector> normals) {
    if (normals.stream().allMatch(normal -> Math.abs(normal.getEntry(i)) < ABSENT)) {
      return Optional.of(scores.moveOf(i));
    }
    for (int j = 0; j < i; j++) {
      int other = j;
      double sign = Math.signum(normals.get(0).getEntry(i) * normals.get(0).getEntry(j));
      if (normals.stream()
          .allMatch(v -> Math.abs(v.getEntry(i) - sign * v.getEntry(other)) < ABSENT)) {
        return Optional.of(scores.moveOf(i).combine(1, -sign, scores.moveOf(j)));
      }
    }
    return Optional.empty();
  }
}
