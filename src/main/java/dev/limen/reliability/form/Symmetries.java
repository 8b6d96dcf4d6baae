package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The directions in which a limit state may be symmetric, as far as its gradients tell. */
final class Symmetries {
  /** The share of a unit gradient below which a component, or a difference of two, is absent. */
  static final double ABSENT = 0.01;

  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private Symmetries() {}

  /** A number between 1 and 2 that stands in no simple ratio to those of other indices. */
  static double irregular(int index) {
    return Math.pow(2, ((index + 1) * GOLDEN_RATIO) % 1);
  }

  /** Each move of one variable alone, or against an earlier one, that no gradient responds to. */
  static List<double[]> of(List<Linearization> planes, NormalScores scores) {
    List<double[]> normals =
        planes.stream()
            .map(plane -> Vectors.unit(scores.gradientInScores(plane.gradient())))
            .toList();
    return IntStream.range(0, normals.get(0).length)
        .mapToObj(i -> involving(i, normals, scores))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<double[]> involving(int i, List<double[]> normals, NormalScores scores) {
    if (normals.stream().allMatch(normal -> Math.abs(normal[i]) < ABSENT)) {
      return Optional.of(Vectors.unit(scores.moveOf(i)));
    }
    for (int j = 0; j < i; j++) {
      int other = j;
      double sign = Math.signum(normals.get(0)[i] * normals.get(0)[j]);
      if (normals.stream().allMatch(v -> Math.abs(v[i] - sign * v[other]) < ABSENT)) {
        return Optional.of(Vectors.unit(Vectors.plus(scores.moveOf(i), -sign, scores.moveOf(j))));
      }
    }
    return Optional.empty();
  }
}
