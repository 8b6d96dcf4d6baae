package dev.limen.reliability.form;

import dev.limen.probability.JointDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The variables' normal scores z = Lu. Unlike a coordinate of standard space, a score belongs to
 * one variable even under correlation.
 */
final class NormalScores {
  private final RealMatrix factor;
  private final RealMatrix inverse;

  NormalScores(JointDistribution variables) {
    factor = MatrixUtils.createRealMatrix(variables.choleskyFactor());
    inverse = new LUDecomposition(factor, 0).getSolver().getInverse();
  }

  double[] of(double[] point) {
    return factor.operate(point);
  }

  double[] gradientInScores(double[] gradient) {
    return inverse.preMultiply(gradient);
  }

  double[] gradientInStandardSpace(double[] gradient) {
    return factor.preMultiply(gradient);
  }

  /** The unit vector along which one score rises fastest; correlated ones follow it. */
  double[] directionOf(int variable) {
    return factor.getRow(variable);
  }

  /** The move in standard space that raises one score by 1 and leaves the others. */
  double[] moveOf(int variable) {
    return inverse.getColumn(variable);
  }
}
