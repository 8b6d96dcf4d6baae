package dev.limen.numerics;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** An estimate of an inverse Hessian, by the update of Broyden, Fletcher, Goldfarb and Shanno. */
public final class InverseHessian {
  private final RealMatrix matrix;

  /** Starts as a multiple of the identity. */
  public InverseHessian(int dimension, double diagonal) {
    matrix = MatrixUtils.createRealIdentityMatrix(dimension).scalarMultiply(diagonal);
  }

  int dimension() {
    return matrix.getRowDimension();
  }

  public double[] times(double[] vector) {
    return matrix.operate(vector);
  }

  /** Makes it map a change of the gradient to its step. Their dot product must be positive. */
  public void update(double[] step, double[] change) {
    double curvature = Vectors.dot(step, change);
    double[] image = times(change);
    double stretch = (1 + Vectors.dot(change, image) / curvature) / 2;
    double[] half = Vectors.divided(Vectors.combine(stretch, step, -1, image), curvature);
    for (int i = 0; i < step.length; i++) {
      for (int j = 0; j < step.length; j++) {
        matrix.setEntry(i, j, matrix.getEntry(i, j) + half[i] * step[j] + step[i] * half[j]);
      }
    }
  }

  /**
   * Powell's damped update, which keeps the matrix positive definite for any change.
   *
   * @param expected the change that the present estimate predicts for this step
   */
  public void dampedUpdate(double[] step, double[] change, double[] expected) {
    double assumed = Vectors.dot(step, expected);
    double found = Vectors.dot(step, change);
    double share = found >= 0.2 * assumed ? 1 : 0.8 * assumed / (assumed - found);
    update(step, Vectors.combine(share, change, 1 - share, expected));
  }
}
