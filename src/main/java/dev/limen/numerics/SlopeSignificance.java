package dev.limen.numerics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/** Student's test of each slope in a linear least-squares fit, for many responses at one design. */
public final class SlopeSignificance {
  /** A slope below this share of the values is rounding, however small the residuals are. */
  private static final double ROUNDING = 1e-10;

  private static final double SINGULAR = 1e-8;

  private final int slopes;
  private final RealMatrix design;
  private final @Nullable RealMatrix pseudoInverse;

  /**
   * @param points one row for each observation
   */
  public SlopeSignificance(double[][] points) {
    slopes = points[0].length;
    design =
        MatrixUtils.createRealMatrix(
            Arrays.stream(points)
                .map(
                    point ->
                        DoubleStream.concat(Arrays.stream(point), DoubleStream.of(1)).toArray())
                .toArray(double[][]::new));
    DecompositionSolver solver = new QRDecomposition(design, SINGULAR).getSolver();
    pseudoInverse =
        points.length > slopes + 1 && solver.isNonSingular() ? solver.getInverse() : null;
  }

  /** Two-sided; 1 where the points or the values allow no test. */
  public double[] pValues(double[] values) {
    double[] chances = new double[slopes];
    Arrays.fill(chances, 1);
    if (pseudoInverse == null || !Arrays.stream(values).allMatch(Double::isFinite)) {
      return chances;
    }
    double[] fit = pseudoInverse.operate(values);
    int freedom = values.length - fit.length;
    double scatter = Vectors.distance(values, design.operate(fit)) / Math.sqrt(freedom);
    double floor = ROUNDING * Arrays.stream(values).map(Math::abs).max().orElse(0);
    TDistribution student = TDistribution.of(freedom);
    for (int i = 0; i < slopes && scatter + floor > 0; i++) {
      double error = (scatter + floor) * pseudoInverse.getRowVector(i).getNorm();
      chances[i] = 2 * student.survivalProbability(Math.abs(fit[i]) / error);
    }
    return chances;
  }
}
