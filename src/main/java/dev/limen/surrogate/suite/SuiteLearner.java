package dev.limen.surrogate.suite;

import dev.limen.numerics.Bfgs;
import dev.limen.numerics.Cholesky;
import dev.limen.numerics.Vectors;
import dev.limen.surrogate.ExpectationPropagation;
import dev.limen.surrogate.suite.SuiteTerms.Role;
import dev.limen.surrogate.suite.SuiteTerms.Size;
import dev.limen.surrogate.suite.SuiteTerms.SuiteBasis;
import dev.limen.surrogate.suite.SuiteTerms.SuiteTerm;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a Gaussian process to one response over a suite, with the sizes of its {@link SuiteTerms} at
 * their most probable values. Each fit starts from the last.
 *
 * <p>A run loses its answer where the response plus some further terms passes zero. So a large
 * drift foretells collapse as far as the runs bear that out, and no further.
 */
public final class SuiteLearner {
  /** The first parameters. */
  private static final List<Size> SIZES = List.of(Size.values());

  /** After the sizes: the power of the intensity with which scatter grows, and the ceiling. */
  private static final int GROWTH = SIZES.size();

  private static final int GROWTH_OF_RECORDS = GROWTH + 1;
  private static final int CEILING = GROWTH + 2;

  /**
   * Last, a switch that shrinks all scatter to a fifth, as an elastic structure needs. Its value
   * when on sets its prior odds at 1 to 90. A free factor made the intervals of yielding frames too
   * narrow.
   */
  private static final int SMOOTH = GROWTH + 3;

  private static final double ON = 3;

  /** Each parameter is a standard normal value times its spread, about its usual value. */
  private static final double SIZE_SPREAD = 0.45;

  private static final double LOSS_SPREAD = 1.2;
  private static final double USUAL_GROWTH = 0.15;
  private static final double GROWTH_SPREAD = 0.35;
  private static final double CEILING_SPREAD = 0.8;

  /**
   * The slope of the scale counts twice, which keeps the scale nearer the logarithm. Counted once,
   * it gave intervals that were too narrow.
   */
  private static final double SLOPE_WEIGHT = 2;

  /** A bound whose error variance is this many times its own tells nothing. */
  private static final double IDLE_BOUND = 200;

  private static final int PASSES = 3;
  private static final int STEPS = 6;

  private final SuiteTerms terms;
  private double[] parameters = new double[SMOOTH + 1];

  public SuiteLearner(SuiteTerms terms) {
    this.terms = terms;
  }

  /** With {@code withLoss}, it also learns which runs lose their answer. */
  public SuitePosterior fit(List<SuiteRun> runs, boolean withLoss) {
    var fit = new SuiteFit(runs, withLoss);
    for (int pass = 0; pass < PASSES; pass++) {
      fit.propagate();
      fit.rewarp();
      Bfgs.Point best = new Bfgs().minimise(fit::misfit, parameters, STEPS);
      double[] switched = best.position().clone();
      switched[SMOOTH] = ON - switched[SMOOTH];
      parameters =
          pass == 0 && fit.misfit(switched).value() < best.value() ? switched : best.position();
    }
    fit.propagate();
    return fit.posterior();
  }

  private final class SuiteFit {
    private final List<SuiteRow> all = new ArrayList<>();
    private final SuiteScale usual;
    private final double centre;
    private final int runs;

    /** By term, at unit size. */
    private final double[][][] products;

    private List<SuiteRow> telling = List.of();
    private SuiteWarp warp = SuiteWarp.NONE;

    SuiteFit(List<SuiteRun> given, boolean withLoss) {
      runs = given.size();
      usual =
          SuiteScale.of(
              given.stream().mapToDouble(SuiteRun::value).filter(Double::isFinite).toArray());
      centre = given.stream().mapToDouble(run -> run.point().level()).average().orElseThrow();
      for (int i = 0; i < runs; i++) {
        SuiteRun run = given.get(i);
        SuiteBasis basis = terms.at(run.point());
        if (Double.isFinite(run.value())) {
          int side =
              run.value() == 0 && usual.startsAtZero()
                  ? -1
                  : run.isBound() ? (int) Math.signum(run.value() / usual.unit()) : 0;
          all.add(new SuiteRow(all.size(), i, basis, false, run.value(), side));
        }
        if (withLoss) {
          all.add(new SuiteRow(all.size(), i, basis, true, 0, run.isLost() ? 1 : -1));
        }
      }
      products =
          IntStream.range(0, terms.list().size())
              .mapToObj(this::products)
              .toArray(double[][][]::new);
    }

    private double[][] products(int j) {
      SuiteTerm term = terms.list().get(j);
      double[][] matrix = new double[all.size()][all.size()];
      for (SuiteRow a : all) {
        for (SuiteRow b : all.subList(0, a.index + 1)) {
          boolean shared =
              switch (term.sharing()) {
                case ALL -> true;
                case RECORD -> a.basis.point().record() == b.basis.point().record();
                case RUN -> a.run == b.run;
              };
          if (shared && (term.role() != Role.LOSS || (a.isLoss && b.isLoss))) {
            matrix[a.index][b.index] = Vectors.dot(a.basis.byTerm()[j], b.basis.byTerm()[j]);
          }
        }
      }
      Vectors.mirror(matrix);
      return matrix;
    }

    private SuiteSizes sizes(double[] at) {
      return new SuiteSizes(
          terms.list(),
          terms.list().stream()
              .map(SuiteTerm::size)
              .mapToDouble(
                  size ->
                      size.usual
                          * Math.exp(
                              spread(size) * at[SIZES.indexOf(size)]
                                  + shrinking(size) * at[SMOOTH]))
              .toArray(),
          USUAL_GROWTH + GROWTH_SPREAD * at[GROWTH],
          GROWTH_SPREAD * at[GROWTH_OF_RECORDS],
          centre);
    }

    private SuiteScale scale(double[] at) {
      return usual.with(CEILING_SPREAD * at[CEILING], warp);
    }

    void rewarp() {
      if (usual.hasOneSign()) {
        warp = WarpFit.of(telling, factor(telling, sizes(parameters)), scale(parameters)::plain);
      }
    }

    private double[][] covariance(List<SuiteRow> rows, SuiteSizes sizes) {
      double[][] sum = new double[rows.size()][rows.size()];
      int[] index = rows.stream().mapToInt(row -> row.index).toArray();
      for (int j = 0; j < products.length; j++) {
        double[] factors = factors(rows, sizes, j);
        for (int a = 0; a < index.length; a++) {
          double[] own = products[j][index[a]];
          for (int b = 0; b <= a; b++) {
            sum[a][b] += factors[a] * factors[b] * own[index[b]];
          }
        }
      }
      Vectors.mirror(sum);
      return sum;
    }

    private double[] factors(List<SuiteRow> rows, SuiteSizes sizes, int term) {
      return rows.stream().mapToDouble(row -> sizes.of(term, row.basis.point().level())).toArray();
    }

    private Cholesky factor(List<SuiteRow> rows, SuiteSizes sizes) {
      double[][] matrix = covariance(rows, sizes);
      IntStream.range(0, rows.size()).forEach(i -> matrix[i][i] += rows.get(i).error);
      return new Cholesky(matrix);
    }

    /** Replaces each bound by a value with an error. */
    void propagate() {
      SuiteSizes sizes = sizes(parameters);
      SuiteScale scale = scale(parameters);
      List<SuiteRow> values = all.stream().filter(row -> row.side == 0).toList();
      List<SuiteRow> bounds = all.stream().filter(row -> row.side != 0).toList();
      double[][] whole = covariance(all, sizes);
      int count = bounds.size();
      // With the values as a last column, one whitening gives the mean and the covariance.
      double[][] cross =
          values.stream()
              .map(
                  a ->
                      Vectors.of(
                          count + 1,
                          b -> b < count ? whole[a.index][bounds.get(b).index] : a.target(scale)))
              .toArray(double[][]::new);
      factor(values, sizes).whiten(cross);
      double[][] prior =
          bounds.stream()
              .map(a -> Vectors.of(count, b -> whole[a.index][bounds.get(b).index]))
              .toArray(double[][]::new);
      double[] gaps =
          Vectors.of(count, b -> bounds.get(b).isLoss ? 0 : scale.of(bounds.get(b).value));
      for (double[] row : cross) {
        Vectors.add(gaps, -row[count], row);
        IntStream.range(0, count).forEach(a -> Vectors.add(prior[a], -row[a], row));
      }
      double[] variances = Vectors.of(count, b -> prior[b][b] += SuiteRow.LEAST_ERROR);
      var propagation =
          new ExpectationPropagation(
              prior,
              Vectors.of(count, b -> bounds.get(b).side > 0 ? gaps[b] : Double.NEGATIVE_INFINITY),
              Vectors.of(count, b -> bounds.get(b).side > 0 ? Double.POSITIVE_INFINITY : gaps[b]));
      double[] observations = propagation.observations();
      double[] errors = propagation.errorVariances();
      telling = new ArrayList<>(values);
      for (int b = 0; b < count; b++) {
        SuiteRow row = bounds.get(b);
        row.offset = observations[b] - gaps[b];
        row.error = errors[b] + SuiteRow.LEAST_ERROR;
        if (errors[b] < IDLE_BOUND * Math.min(1, variances[b])) {
          telling.add(row);
        }
      }
    }

    /** The negative logarithm of the parameters' posterior density, with its gradient. */
    Bfgs.Point misfit(double[] at) {
      SuiteSizes sizes = sizes(at);
      SuiteScale scale = scale(at);
      Cholesky factor = factor(telling, sizes);
      double[] targets = telling.stream().mapToDouble(row -> row.target(scale)).toArray();
      double[] alpha = factor.solve(targets);
      double value =
          factor.halfLogDeterminant() + (Vectors.dot(alpha, targets) + Vectors.dot(at, at)) / 2;
      double[] gradient = at.clone();
      gradient[SMOOTH] = 0;
      double[][] pull = factor.inverse();
      for (int a = 0; a < alpha.length; a++) {
        Vectors.add(pull[a], -alpha[a], alpha);
        SuiteRow row = telling.get(a);
        if (!row.isLoss) {
          value -= row.side == 0 ? SLOPE_WEIGHT * scale.logSlope(row.value) : 0;
          gradient[CEILING] +=
              CEILING_SPREAD
                  * (alpha[a] * scale.byCeiling(row.value)
                      - (row.side == 0 ? SLOPE_WEIGHT * scale.saturation(row.value) : 0));
        }
      }
      int[] index = telling.stream().mapToInt(row -> row.index).toArray();
      for (int j = 0; j < products.length; j++) {
        SuiteTerm term = terms.list().get(j);
        double[] factors = factors(telling, sizes, j);
        for (int a = 0; a < index.length; a++) {
          double sum = 0;
          for (int b = 0; b < index.length; b++) {
            sum += pull[a][b] * factors[b] * products[j][index[a]][index[b]];
          }
          gradient[SIZES.indexOf(term.size())] += spread(term.size()) * factors[a] * sum;

          gradient[term.role() == Role.RECORDS ? GROWTH_OF_RECORDS : GROWTH] +=
              GROWTH_SPREAD
                  * sizes.rise(j, telling.get(a).basis.point().level())
                  * factors[a]
                  * sum;
        }
      }
      return new Bfgs.Point(at, value, gradient);
    }

    SuitePosterior posterior() {
      SuiteSizes sizes = sizes(parameters);
      return new SuitePosterior(
          terms, sizes, scale(parameters), telling, runs, rows -> factor(rows, sizes));
    }
  }

  private static double shrinking(Size size) {
    return switch (size) {
      case FIXED, CURVE, VARIABLES, LOSS, LOSS_NOISE -> 0;
      default -> Math.log(0.2) / ON;
    };
  }

  private static double spread(Size size) {
    return size == Size.FIXED
        ? 0
        : size == Size.LOSS || size == Size.LOSS_NOISE ? LOSS_SPREAD : SIZE_SPREAD;
  }
}
