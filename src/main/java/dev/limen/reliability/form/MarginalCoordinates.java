package dev.limen.reliability.form;

import dev.limen.probability.Distribution;
import dev.limen.probability.RandomVariable;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealVector;

/**
 * Coordinates in which a limit state is likely to be flatter than in standard space: the physical
 * values for sums, their logarithms for products. The bend that the distributions add is known, and
 * need not be learnt from runs. Each coordinate has unit slope at the median.
 */
final class MarginalCoordinates {
  /** A trace of the score keeps a coordinate moving where a bounded variable no longer does. */
  private static final double TRACE = 0.003;

  private static final double STEP = 1e-4;

  private final NormalScores scores;
  private final List<DoubleUnaryOperator> maps;

  private MarginalCoordinates(NormalScores scores, Stream<DoubleUnaryOperator> maps) {
    this.scores = scores;
    this.maps = maps.map(MarginalCoordinates::normalised).toList();
  }

  /** The physical values first, then their logarithms. */
  static List<MarginalCoordinates> both(CachedLimitState surface) {
    List<Distribution> variables =
        surface.variables().variables().stream().map(RandomVariable::distribution).toList();
    return List.of(
        new MarginalCoordinates(
            surface.scores(), variables.stream().map(v -> v::fromStandardNormal)),
        new MarginalCoordinates(
            surface.scores(), variables.stream().map(MarginalCoordinates::logarithm)));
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
    return z -> (1 - TRACE) * (map.applyAsDouble(z) - median) / unit + TRACE * z;
  }

  static double slope(DoubleUnaryOperator map, double z) {
    return (map.applyAsDouble(z + STEP) - map.applyAsDouble(z - STEP)) / (2 * STEP);
  }

  RealVector of(RealVector point) {
    RealVector z = scores.of(point);
    return Vectors.of(maps.size(), i -> maps.get(i).applyAsDouble(z.getEntry(i)));
  }

  RealVector gradientOf(Linearization plane) {
    return scores.gradientInScores(plane.gradient()).ebeDivide(slopes(plane.point()));
  }

  RealVector gradientInStandardSpace(RealVector gradient, RealVector point) {
    return scores.gradientInStandardSpace(gradient.ebeMultiply(slopes(point)));
  }

  /** How far the normal at one point misses that at another, if the surface is taken for flat. */
  double turn(Linearization from, Linearization to) {
    RealVector carried = gradientInStandardSpace(gradientOf(from), to.point());
    return carried.mapDivide(-carried.getNorm()).getDistance(to.normal());
  }

  /** What {@link Curvatures} would measure along a vector, if the surface is taken for flat. */
  double bend(Linearization plane, RealVector vector, double step) {
    RealVector end = plane.point().combine(1, step, vector);
    double value =
        plane.value() + gradientOf(plane).dotProduct(of(end).subtract(of(plane.point())));
    return 2 * (value - plane.valueAt(end)) / (plane.slope() * step * step);
  }

  private RealVector slopes(RealVector point) {
    RealVector z = scores.of(point);
    return Vectors.of(maps.size(), i -> slope(maps.get(i), z.getEntry(i)));
  }
}
