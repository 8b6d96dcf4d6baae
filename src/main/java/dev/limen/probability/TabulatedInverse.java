package dev.limen.probability;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The inverse of an increasing map from the real line to a standard normal variable. Root finding
 * is a hundred times too slow for sampling, so each short piece is replaced, when first needed, by
 * its interpolant at Chebyshev nodes. A piece that fails its check keeps to root finding.
 */
final class TabulatedInverse {
  private static final double PIECE_WIDTH = 0.25;
  private static final int PIECES = (int) (2 * Tails.FARTHEST / PIECE_WIDTH);
  private static final int NODES = 10;
  private static final double TOLERANCE = 1e-11;

  private final DoubleUnaryOperator toStandardNormal;
  private final AtomicReferenceArray<UnivariateFunction> pieces =
      new AtomicReferenceArray<>(PIECES);

  TabulatedInverse(DoubleUnaryOperator toStandardNormal) {
    this.toStandardNormal = toStandardNormal;
  }

  /** The inverse, or for a few values root finding alone. */
  static DoubleUnaryOperator of(DoubleUnaryOperator toStandardNormal, boolean tabulated) {
    TabulatedInverse inverse = new TabulatedInverse(toStandardNormal);
    return tabulated
        ? inverse::at
        : u -> inverse.solve(Tails.clamp(u, -Tails.FARTHEST, Tails.FARTHEST));
  }

  double at(double u) {
    double within = Tails.clamp(u, -Tails.FARTHEST, Tails.FARTHEST);
    int index = Math.min(PIECES - 1, (int) ((within + Tails.FARTHEST) / PIECE_WIDTH));
    UnivariateFunction piece = pieces.get(index);
    if (piece == null) {
      piece = fit(index * PIECE_WIDTH - Tails.FARTHEST);
      pieces.set(index, piece);
    }
    return piece.value(within);
  }

  private UnivariateFunction fit(double start) {
    double[] nodes = new double[NODES];
    Arrays.setAll(nodes, i -> start + PIECE_WIDTH * (1 - Math.cos(Math.PI * i / (NODES - 1))) / 2);
    UnivariateFunction polynomial =
        new DividedDifferenceInterpolator()
            .interpolate(nodes, Arrays.stream(nodes).map(this::solve).toArray());
    double middle = start + PIECE_WIDTH / 2;
    double exact = solve(middle);
    return Math.abs(polynomial.value(middle) - exact) <= TOLERANCE * (1 + Math.abs(exact))
        ? polynomial
        : this::solve;
  }

  private double solve(double u) {
    UnivariateFunction excess =
        y ->
            Tails.clamp(toStandardNormal.applyAsDouble(y), -2 * Tails.FARTHEST, 2 * Tails.FARTHEST)
                - u;
    double reach = 1;
    while (excess.value(-reach) > 0 || excess.value(reach) < 0) {
      reach *= 4;
    }
    return new BrentSolver(1e-16, 1e-16, 0).solve(10_000, excess, -reach, reach);
  }
}
