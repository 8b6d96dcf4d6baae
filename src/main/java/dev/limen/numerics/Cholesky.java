package dev.limen.numerics;

import java.util.Arrays;

/**
 * The factor U of a covariance matrix UᵀU. Unlike a library's, it does not fail on a matrix that
 * rounding has left barely indefinite, as the matrices of very smooth processes are.
 */
public final class Cholesky {
  private static final double LEAST_PIVOT = 1e-12;

  private final double[][] upper;

  /** Overwrites the matrix. */
  public Cholesky(double[][] matrix) {
    upper = matrix;
    int size = matrix.length;
    double[] floors = new double[size];
    Arrays.setAll(floors, i -> LEAST_PIVOT * matrix[i][i]);
    for (int k = 0; k < size; k++) {
      double[] row = upper[k];
      Arrays.fill(row, 0, k, 0);
      if (row[k] < floors[k]) {
        Arrays.fill(row, 0);
        row[k] = floors[k];
      }
      Vectors.scale(row, 1 / Math.sqrt(row[k]));
      for (int i = k + 1; i < size; i++) {
        Vectors.add(upper[i], -row[i], row, i, size);
      }
    }
  }

  /** The standard deviation of one variable given those before it. */
  public double pivot(int index) {
    return upper[index][index];
  }

  public double halfLogDeterminant() {
    double sum = 0;
    for (int i = 0; i < upper.length; i++) {
      sum += Math.log(pivot(i));
    }
    return sum;
  }

  public double[] solve(double[] right) {
    double[] x = right.clone();
    for (int k = 0; k < x.length; k++) {
      x[k] /= pivot(k);
      Vectors.add(x, -x[k], upper[k], k + 1, x.length);
    }
    for (int k = x.length - 1; k >= 0; k--) {
      double rest = x[k];
      x[k] = 0;
      x[k] = (rest - Vectors.dot(upper[k], x)) / pivot(k);
    }
    return x;
  }

  /** Replaces the rows B by U⁻ᵀB. */
  public void whiten(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < i; k++) {
        Vectors.add(rows[i], -upper[k][i], rows[k]);
      }
      Vectors.scale(rows[i], 1 / pivot(i));
    }
  }

  /** Replaces rows of independent standard normal numbers by rows with this covariance. */
  public void correlate(double[][] rows) {
    for (int i = rows.length - 1; i >= 0; i--) {
      Vectors.scale(rows[i], pivot(i));
      for (int k = 0; k < i; k++) {
        Vectors.add(rows[i], upper[k][i], rows[k]);
      }
    }
  }

  public double[][] inverse() {
    int size = upper.length;
    double[][] root = new double[size][size];
    double[][] inverse = new double[size][size];
    for (int i = 0; i < size; i++) {
      root[i][i] = 1;
      for (int k = 0; k < i; k++) {
        Vectors.add(root[i], -upper[k][i], root[k], 0, k + 1);
      }
      Vectors.scale(root[i], 1 / pivot(i));
      for (int k = 0; k <= i; k++) {
        Vectors.add(inverse[k], root[i][k], root[i], 0, k + 1);
      }
    }
    Vectors.mirror(inverse);
    return inverse;
  }
}
