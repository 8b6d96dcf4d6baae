package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The curvature of the surface along tangent directions, from second differences. It is positive
 * where the surface bends towards the failure side.
 */
final class Curvatures {
  private final CachedLimitState surface;
  private final Linearization plane;
  private final Differences differences;
  private final double step;

  /** A principal curvature and its direction. */
  record Principal(double curvature, RealVector direction) {}

  Curvatures(CachedLimitState surface, Linearization plane, Differences differences, double step) {
    this.surface = surface;
    this.plane = plane;
    this.differences = differences;
    this.step = step;
  }

  /** vᵀKv for each vector v, in one batch; NaN where a point has no finite value. */
  double[] along(List<RealVector> vectors) {
    List<RealVector> points = new ArrayList<>();
    vectors.forEach(vector -> points.add(plane.point().combine(1, step, vector)));
    if (differences == Differences.CENTRAL) {
      vectors.forEach(vector -> points.add(plane.point().combine(1, -step, vector)));
    }
    double[] bends = new double[vectors.size()];
    double weight = 2.0 * bends.length / points.size() / (plane.slope() * step * step);
    List<Sample> samples = surface.at(points);
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      double rise = sample.hasValue() ? sample.value() - plane.valueAt(sample.point()) : Double.NaN;
      bends[i % bends.length] += weight * rise;
    }
    return bends;
  }

  /** Within the span of orthonormal tangents, least first; empty if a value is missing. */
  Optional<List<Principal>> principal(List<RealVector> tangents) {
    int size = tangents.size();
    List<RealVector> vectors = new ArrayList<>(tangents);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        vectors.add(tangents.get(i).add(tangents.get(j)));
      }
    }
    double[] bends = along(vectors);
    if (!Arrays.stream(bends).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    double[][] matrix = new double[size][size];
    int mixed = size;
    for (int i = 0; i < size; i++) {
      matrix[i][i] = bends[i];
      for (int j = 0; j < i; j++) {
        matrix[i][j] = (bends[mixed++] - bends[i] - bends[j]) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
    return Optional.of(size == 0 ? List.of() : decompose(matrix, tangents));
  }

  private static List<Principal> decompose(double[][] matrix, List<RealVector> tangents) {
    // Shifted, because the iteration may not settle on a matrix that holds only rounding errors.
    RealMatrix shifted =
        MatrixUtils.createRealMatrix(matrix)
            .add(MatrixUtils.createRealIdentityMatrix(matrix.length));
    EigenDecomposition eigen = new EigenDecomposition(shifted);
    return IntStream.range(0, matrix.length)
        .mapToObj(
            k ->
                new Principal(
                    eigen.getRealEigenvalue(k) - 1,
                    Vectors.combination(tangents, eigen.getEigenvector(k)::getEntry)))
        .sorted(Comparator.comparingDouble(Principal::curvature))
        .toList();
  }
}
