package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.probability.Distribution;
import dev.limen.probability.RandomVariable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Coordinates in which a limit state is likely to be flatter than in standard space: the physical
 * values for sums, their logarithms for products. The bend that the distributions add is known, and
 * need not be learnt from runs. Each coordinate has unit slope at the median.
 */
final class MarginalCoordinates {
  /**
   * A small share of the score keeps a coordinate moving where a bounded variable no longer does.
   */
  private static final double SCORE_SHARE = 0.003;

  private static final double STEP = 1e-4;

  private final NormalScores scores;
  private final List<DoubleUnaryOperator> maps;

  private MarginalCoordinates(
      CachedLimitState limitState, Function<Distribution, DoubleUnaryOperator> map) {
    scores = limitState.scores();
    List<RandomVariable> variables = limitState.variables().variables();
    maps = variables.stream().map(v -> normalised(map.apply(v.distribution()))).toList();
  }

  /** The physical values first, then their logarithms. */
  static List<MarginalCoordinates> both(CachedLimitState limitState) {
    return List.of(
        physical(limitState), new MarginalCoordinates(limitState, MarginalCoordinates::logarithm));
  }

  static MarginalCoordinates physical(CachedLimitState limitState) {
    return new MarginalCoordinates(limitState, variable -> variable::fromStandardNormal);
  }

  /** The logarithm of a positive variable, continued as a line where it would near zero. */
  private static DoubleUnaryOperator logarithm(Distribution variable) {
    double knee = Math.min(variable.fromStandardNormal(-4), variable.fromStandardNormal(0) / 5);
    if (knee <= 0) {
      return variable::fromStandardNormal;
    }
    return z -> {
      double ratio = variable.fromStandardNormal(z) / knee;
      return ratio > 1 ? Math.log(ratio) : ratio - 1;
    };
  }

  private static DoubleUnaryOperator normalised(DoubleUnaryOperator map) {
    double median = map.applyAsDouble(0);
    double unit = Math.max(slope(map, 0), Double.MIN_NORMAL);
    return z -> (1 - SCORE_SHARE) * (map.applyAsDouble(z) - median) / unit + SCORE_SHARE * z;
  }

  static double slope(DoubleUnaryOperator map, double z) {
    return (map.applyAsDouble(z + STEP) - map.applyAsDouble(z - STEP)) / (2 * STEP);
  }

  double[] of(double[] point) {
    double[] z = scores.of(point);
    return Vectors.of(maps.size(), i -> maps.get(i).applyAsDouble(z[i]));
  }

  double[] gradientOf(Linearization plane) {
    double[] inScores = scores.gradientInScores(plane.gradient());
    double[] slopes = slopes(plane.point());
    return Vectors.of(slopes.length, i -> inScores[i] / slopes[i]);
  }

  double[] gradientInStandardSpace(double[] gradient, double[] point) {
    double[] slopes = slopes(point);
    return scores.gradientInStandardSpace(Vectors.of(slopes.length, i -> gradient[i] * slopes[i]));
  }

  /** How far the normal at one point misses that at another, if the surface is taken for flat. */
  double turn(Linearization from, Linearization to) {
    double[] carried = gradientInStandardSpace(gradientOf(from), to.point());
    return Vectors.distance(Vectors.divided(carried, -Vectors.norm(carried)), to.normal());
  }

  /** What {@link Curvatures} would measure along a vector, if the surface is taken for flat. */
  double curvature(Linearization plane, double[] vector, double step) {
    double[] end = Vectors.plus(plane.point(), step, vector);
    return 2
        * (flat(plane).applyAsDouble(end) - plane.valueAt(end))
        / (plane.slope() * step * step);
  }

  /** The limit state at any point of standard space, if it is taken for flat. */
  ToDoubleFunction<double[]> flat(Linearization plane) {
    double[] gradient = gradientOf(plane);
    double[] from = of(plane.point());
    return point -> plane.value() + Vectors.dot(gradient, Vectors.minus(of(point), from));
  }

  private double[] slopes(double[] point) {
    double[] z = scores.of(point);
    return Vectors.of(maps.size(), i -> slope(maps.get(i), z[i]));
  }
}
