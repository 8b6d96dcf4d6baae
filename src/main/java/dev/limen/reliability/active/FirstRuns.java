package dev.limen.reliability.active;

import dev.limen.numerics.RandomStream;
import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The runs that a first surrogate needs: the medians, and enough around them to fix a plane. */
final class FirstRuns {
  private static final int MIRRORED = 3;

  private FirstRuns() {}

  /** The points still to run, given runs that are there already. */
  static List<double[]> missing(Problem problem, List<Response> known, RandomStream random) {
    int dimension = problem.inputCount();
    double radius = Math.max(2.5, Math.sqrt(dimension) + 0.5);
    List<double[]> directions = orthonormal(dimension, random);
    List<double[]> points = new ArrayList<>();
    points.add(new double[dimension]);
    directions.forEach(direction -> points.add(Vectors.times(radius, direction)));
    directions.stream().limit(MIRRORED).forEach(d -> points.add(Vectors.times(-0.8 * radius, d)));
    return points.stream()
        .map(problem::pointAt)
        .sorted(Comparator.comparingDouble(point -> -StoredRuns.gap(point, known)))
        .limit(Math.max(0, points.size() - StoredRuns.countApart(known)))
        .toList();
  }

  private static List<double[]> orthonormal(int dimension, RandomStream random) {
    List<double[]> basis = new ArrayList<>();
    while (basis.size() < dimension) {
      double[] next = random.normals(dimension);
      basis.forEach(earlier -> Vectors.add(next, -Vectors.dot(next, earlier), earlier));
      basis.add(Vectors.unit(next));
    }
    return basis;
  }
}
