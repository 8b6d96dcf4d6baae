package dev.limen.surrogate.suite;

import dev.limen.numerics.Cholesky;
import dev.limen.numerics.Vectors;
import dev.limen.surrogate.suite.SuiteTerms.Role;
import dev.limen.surrogate.suite.SuiteTerms.Sharing;
import dev.limen.surrogate.suite.SuiteTerms.SuiteBasis;
import dev.limen.surrogate.suite.SuiteTerms.SuiteTerm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/** What the runs tell of the weights of one response's {@link SuiteTerms}. */
public final class SuitePosterior {
  private final SuiteTerms terms;
  private final SuiteSizes sizes;
  private final SuiteScale scale;
  private final List<SuiteRow> rows;
  private final int runs;
  private final Function<List<SuiteRow>, Cholesky> factoring;
  private final Cholesky factor;

  /** The size of each term, by level. */
  private final Map<Double, double[]> sized = new HashMap<>();

  SuitePosterior(
      SuiteTerms terms,
      SuiteSizes sizes,
      SuiteScale scale,
      List<SuiteRow> rows,
      int runs,
      Function<List<SuiteRow>, Cholesky> factoring) {
    this.terms = terms;
    this.sizes = sizes;
    this.scale = scale;
    this.rows = rows;
    this.runs = runs;
    this.factoring = factoring;
    factor = factoring.apply(rows);
  }

  /** From the scale on which it is learned to the response. */
  public DoubleUnaryOperator response() {
    return scale.inverse();
  }

  /** Whether the response was found to have a jump or a kink. */
  public boolean isWarped() {
    return scale.warp().knots().length > 0;
  }

  /** Without the runs at some places in their list. */
  public SuitePosterior without(IntPredicate leftOut) {
    List<SuiteRow> kept = rows.stream().filter(row -> !leftOut.test(row.run)).toList();
    return new SuitePosterior(terms, sizes, scale, kept, runs, factoring);
  }

  private double[] sizesAt(SuiteBasis basis) {
    return sized.computeIfAbsent(
        basis.point().level(), level -> Vectors.of(terms.list().size(), j -> sizes.of(j, level)));
  }

  /** The deviation of what no other run tells: in the response, or in the further terms of loss. */
  public double noise(SuiteBasis basis, boolean ofLoss) {
    double variance = 0;
    for (int j = 0; j < terms.list().size(); j++) {
      SuiteTerm term = terms.list().get(j);
      if (term.sharing() == Sharing.RUN && (term.role() == Role.LOSS) == ofLoss) {
        variance += Math.pow(sizesAt(basis)[j] * basis.byTerm()[j][0], 2);
      }
    }
    return Math.sqrt(variance);
  }

  /** By run: the error of predicting its value from all other runs, in deviations; else zero. */
  public double[] residuals() {
    double[] alpha = factor.solve(rows.stream().mapToDouble(row -> row.target(scale)).toArray());
    double[][] inverse = factor.inverse();
    double[] residuals = new double[runs];
    for (int i = 0; i < alpha.length; i++) {
      if (rows.get(i).side == 0) {
        residuals[rows.get(i).run] = alpha[i] / Math.sqrt(inverse[i][i]);
      }
    }
    return residuals;
  }

  /**
   * Draws by Matheron's rule: a draw of the prior, corrected by its misfit to the runs. It takes
   * its numbers in the same order for any response, so that their draws can be correlated.
   */
  public SuiteWeights draw(SuiteBasis any, int paths, DoubleSupplier normal) {
    var weights = new SuiteWeights(any, paths, normal);
    weights.condition(
        row ->
            Vectors.of(
                paths, k -> row.target(scale) + Math.sqrt(row.error) * normal.getAsDouble()));
    return weights;
  }

  /** Zero weights, to which linear functionals of the process can be added. */
  public SuiteWeights zero(SuiteBasis any, int columns) {
    return new SuiteWeights(any, columns, () -> 0);
  }

  /** Several sets of weights side by side, each in a column. */
  public final class SuiteWeights {
    /** By term, by record or run, by function, and by column. */
    private final double[][][][] weights;

    private final int columns;

    private SuiteWeights(SuiteBasis any, int columns, DoubleSupplier source) {
      this.columns = columns;
      weights = new double[terms.list().size()][][][];
      for (int j = 0; j < weights.length; j++) {
        int blocks =
            switch (terms.list().get(j).sharing()) {
              case ALL -> 1;
              case RECORD -> terms.records();
              case RUN -> runs;
            };
        weights[j] = new double[blocks][any.byTerm()[j].length][];
        for (double[][] block : weights[j]) {
          Arrays.setAll(block, unused -> Vectors.of(columns, k -> source.getAsDouble()));
        }
      }
    }

    /** At a new point, without its noise: the response, or the further terms of loss. */
    public double[] at(SuiteBasis basis, boolean ofLoss) {
      double[] sum = new double[columns];
      visit(basis, -1, !ofLoss, ofLoss, (own, by) -> Vectors.add(sum, by, own));
      return sum;
    }

    /** Adds to each column a multiple of what {@link #at} gives there, as a functional. */
    public void add(SuiteBasis basis, boolean ofLoss, double[] multiples) {
      visit(basis, -1, !ofLoss, ofLoss, (own, by) -> Vectors.add(own, by, multiples));
    }

    public void add(SuiteWeights other) {
      for (int j = 0; j < weights.length; j++) {
        for (int block = 0; block < weights[j].length; block++) {
          for (int m = 0; m < weights[j][block].length; m++) {
            Vectors.add(weights[j][block][m], 1, other.weights[j][block][m]);
          }
        }
      }
    }

    /** After this, {@link #at} gives the posterior covariance of each functional with a point. */
    public void toCovariances() {
      condition(row -> new double[columns]);
    }

    private void condition(Function<SuiteRow, double[]> targets) {
      double[][] misfits = rows.stream().map(targets).toArray(double[][]::new);
      for (int i = 0; i < misfits.length; i++) {
        SuiteRow row = rows.get(i);
        double[] misfit = misfits[i];
        visit(row.basis, row.run, true, row.isLoss, (own, by) -> Vectors.add(misfit, -by, own));
      }
      for (int k = 0; k < columns; k++) {
        int column = k;
        double[] solved = factor.solve(Vectors.of(misfits.length, i -> misfits[i][column]));
        IntStream.range(0, solved.length).forEach(i -> misfits[i][column] = solved[i]);
      }
      for (int i = 0; i < misfits.length; i++) {
        SuiteRow row = rows.get(i);
        double[] misfit = misfits[i];
        visit(row.basis, row.run, true, row.isLoss, (own, by) -> Vectors.add(own, by, misfit));
      }
    }

    /** Gives each weight that acts at a point, with its function's value. A new run is −1. */
    private void visit(
        SuiteBasis basis,
        int run,
        boolean response,
        boolean loss,
        ObjDoubleConsumer<double[]> use) {
      double[] size = sizesAt(basis);
      for (int j = 0; j < weights.length; j++) {
        SuiteTerm term = terms.list().get(j);
        int block =
            switch (term.sharing()) {
              case ALL -> 0;
              case RECORD -> basis.point().record();
              case RUN -> run;
            };
        if (block >= 0 && (term.role() == Role.LOSS ? loss : response)) {
          double[] functions = basis.byTerm()[j];
          for (int m = 0; m < functions.length; m++) {
            if (Math.abs(functions[m]) > NEGLIGIBLE) {
              use.accept(weights[j][block][m], size[j] * functions[m]);
            }
          }
        }
      }
    }
  }

  private static final double NEGLIGIBLE = 1e-4;
}
