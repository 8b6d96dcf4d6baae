package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import java.util.List;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * The smoothest function through given values and gradients: Hermite interpolation with the radial
 * function r³ and a linear trend. In one dimension it is the natural cubic spline. It meets the
 * first knot exactly and the others nearly, so that knots may crowd together.
 */
final class CubicSpline {
  private static final double VALUE_SLACK = 1e-9;
  private static final double GRADIENT_SLACK = 1e-3;

  /** A value, with its gradient if that was measured. The first knot has one. */
  record Knot(double[] point, double value, double @Nullable [] gradient) {}

  private final List<Knot> knots;
  private final int dimension;
  private final int size;
  private final double[] weights;

  CubicSpline(List<Knot> knots) {
    this.knots = knots;
    dimension = knots.get(0).point().length;
    int conditions = knots.stream().mapToInt(k -> k.gradient() == null ? 1 : 1 + dimension).sum();
    size = conditions + 1 + dimension;
    double[][] system = new double[size][size];
    double[] data = new double[size];
    int row = 0;
    for (Knot knot : knots) {
      double[][] terms = terms(knot.point());
      double[] gradient = knot.gradient();
      for (int order = 0; order <= (gradient == null ? 0 : dimension); order++, row++) {
        system[row] = terms[order];
        data[row] = gradient == null || order == 0 ? knot.value() : gradient[order - 1];
        if (row > dimension) {
          system[row][row] += order == 0 ? VALUE_SLACK : GRADIENT_SLACK;
        }
        for (int trend = conditions; trend < size; trend++) {
          system[trend][row] = system[row][trend];
        }
      }
    }
    LUDecomposition factors = new LUDecomposition(MatrixUtils.createRealMatrix(system), 0);
    weights = factors.getSolver().solve(MatrixUtils.createRealVector(data)).toArray();
  }

  /** The value at a point, followed by the gradient. */
  double[] at(double[] point) {
    return MatrixUtils.createRealMatrix(terms(point)).operate(weights);
  }

  /** Each basis function's value in row 0, and its derivatives in the rows below. */
  private double[][] terms(double[] point) {
    double[][] terms = new double[1 + dimension][size];
    int column = 0;
    for (Knot knot : knots) {
      double[] d = Vectors.minus(point, knot.point());
      double r = Vectors.norm(d);
      terms[0][column] = r * r * r;
      for (int i = 0; i < dimension; i++) {
        terms[1 + i][column] = 3 * r * d[i];
      }
      column++;
      for (int j = 0; knot.gradient() != null && j < dimension; j++, column++) {
        terms[0][column] = -3 * r * d[j];
        for (int i = 0; r > 0 && i < dimension; i++) {
          terms[1 + i][column] = -3 * (d[i] * d[j] / r + (i == j ? r : 0));
        }
      }
    }
    terms[0][column] = 1;
    for (int i = 0; i < dimension; i++) {
      terms[0][column + 1 + i] = point[i];
      terms[1 + i][column + 1 + i] = 1;
    }
    return terms;
  }
}
