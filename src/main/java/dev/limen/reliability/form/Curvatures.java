package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The curvature of the surface along tangent directions, from second differences. It is positive
 * where the surface bends towards the failure side.
 */
record Curvatures(
    CachedLimitState limitState, Linearization plane, Differences differences, double step) {
  /** A principal curvature and its direction. */
  record PrincipalCurvature(double curvature, double[] direction) {}

  /** vᵀKv for each vector v, in one batch; NaN where a point has no finite value. */
  double[] along(List<double[]> vectors) {
    List<double[]> points = new ArrayList<>();
    vectors.forEach(vector -> points.add(Vectors.plus(plane.point(), step, vector)));
    if (differences == Differences.CENTRAL) {
      vectors.forEach(vector -> points.add(Vectors.plus(plane.point(), -step, vector)));
    }
    double[] bends = new double[vectors.size()];
    double weight = 2.0 * bends.length / points.size() / (plane.slope() * step * step);
    List<Response> responses = limitState.at(points);
    for (int i = 0; i < responses.size(); i++) {
      Response response = responses.get(i);
      double rise =
          response.hasValue() ? response.value() - plane.valueAt(response.point()) : Double.NaN;
      bends[i % bends.length] += weight * rise;
    }
    return bends;
  }

  /** Within the span of orthonormal tangents, least first; empty if a value is missing. */
  Optional<List<PrincipalCurvature>> principal(List<double[]> tangents) {
    int size = tangents.size();
    List<double[]> vectors = new ArrayList<>(tangents);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        vectors.add(Vectors.plus(tangents.get(i), 1, tangents.get(j)));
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

  private static List<PrincipalCurvature> decompose(double[][] matrix, List<double[]> tangents) {
    // Shifted, because the iteration may not settle on a matrix that holds only rounding errors.
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.length);
    EigenDecomposition eigen =
        new EigenDecomposition(MatrixUtils.createRealMatrix(matrix).add(identity));
    List<PrincipalCurvature> principal = new ArrayList<>();
    for (int k = 0; k < matrix.length; k++) {
      double[] direction = Vectors.combine(eigen.getEigenvector(k)::getEntry, tangents);
      principal.add(new PrincipalCurvature(eigen.getRealEigenvalue(k) - 1, direction));
    }
    principal.sort(Comparator.comparingDouble(PrincipalCurvature::curvature));
    return principal;
  }
}
