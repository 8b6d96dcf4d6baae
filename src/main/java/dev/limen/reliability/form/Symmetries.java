package dev.limen.reliability.form;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;

/** The directions in which a limit state may be symmetric, as far as its gradients tell. */
final class Symmetries {
  /** The share of a unit gradient below which a component, or a difference of two, is absent. */
  static final double ABSENT = 0.01;

  private Symmetries() {}

  /** Each move of one variable alone, or against an earlier one, that no gradient responds to. */
  static List<RealVector> of(List<Linearization> planes, NormalScores scores) {
    List<RealVector> normals =
        planes.stream()
            .map(plane -> scores.gradientInScores(plane.gradient()).unitVector())
            .toList();
    return IntStream.range(0, normals.get(0).getDimension())
        .mapToObj(i -> involving(i, normals, scores))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<RealVector> involving(
      int i, List<RealVector> normals, NormalScores scores) {
    if (normals.stream().allMatch(normal -> Math.abs(normal.getEntry(i)) < ABSENT)) {
      return Optional.of(scores.moveOf(i).unitVector());
    }
    for (int j = 0; j < i; j++) {
      int other = j;
      double sign = Math.signum(normals.get(0).getEntry(i) * normals.get(0).getEntry(j));
      if (normals.stream()
          .allMatch(v -> Math.abs(v.getEntry(i) - sign * v.getEntry(other)) < ABSENT)) {
        return Optional.of(scores.moveOf(i).combine(1, -sign, scores.moveOf(j)).unitVector());
      }
    }
    return Optional.empty();
  }
}
