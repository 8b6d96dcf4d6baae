package dev.limen.reliability.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A smooth stand-in for the limit state that agrees with the values and gradients seen so far. It
 * varies only in the few directions that the gradients span, so its cost hardly grows with the
 * variables. Like a rank-one secant update, it bends mostly where the gradient has been seen to
 * change.
 */
final class LocalModel {
  /** The weight of directions in which no change of the gradient has been seen. */
  private static final double ISOTROPY = 0.002;

  private static final int MOST_PLANES = 5;
  private static final int MOST_SAMPLES = 4;

  /** The model at a point, in units in which the first plane's slope is 1. */
  record Value(RealVector point, double value, RealVector gradient) {}

  private final MarginalCoordinates coordinates;
  private final RealVector centre;
  private final double unit;

  private final RealMatrix projection;
  private final CubicSpline spline;

  /**
   * Fits the nearest planes and newest samples, in those coordinates in which the normal has turned
   * least since the oldest plane.
   *
   * @param planes newest first; the model is exact at that one
   */
  static LocalModel of(
      List<MarginalCoordinates> choices, List<Linearization> planes, List<Sample> samples) {
    Linearization here = planes.get(0);
    Linearization oldest = planes.get(planes.size() - 1);
    // Rounded, so that a tie goes to the first choice.
    Comparator<MarginalCoordinates> byTurn =
        Comparator.comparingDouble(c -> Math.rint(1e8 * c.turn(oldest, here)));
    List<Linearization> nearest =
        planes.stream()
            .sorted(Comparator.comparingDouble(plane -> plane.point().getDistance(here.point())))
            .limit(MOST_PLANES)
            .toList();
    return new LocalModel(
        Collections.min(choices, byTurn), nearest, samples.stream().limit(MOST_SAMPLES).toList());
  }

  private LocalModel(
      MarginalCoordinates coordinates, List<Linearization> planes, List<Sample> samples) {
    this.coordinates = coordinates;
    centre = coordinates.of(planes.get(0).point());
    unit = planes.get(0).slope();
    List<RealVector> gradients =
        planes.stream().map(plane -> coordinates.gradientOf(plane).mapDivide(unit)).toList();
    List<RealVector> offsets =
        Stream.concat(
                planes.stream().map(Linearization::point), samples.stream().map(Sample::point))
            .map(this::offset)
            .toList();
    RealMatrix span = span(gradients);
    RealMatrix stretch = stretch(gradients.stream().map(span::operate).toList());
    projection = stretch.multiply(span);
    RealMatrix dual = MatrixUtils.inverse(stretch).transpose().multiply(span);
    List<CubicSpline.Knot> knots = new ArrayList<>();
    for (int i = 0; i < offsets.size(); i++) {
      boolean plane = i < planes.size();
      double value = plane ? planes.get(i).value() : samples.get(i - planes.size()).value();
      knots.add(
          new CubicSpline.Knot(
              projection.operate(offsets.get(i)),
              value / unit,
              plane ? dual.operate(gradients.get(i)) : null));
    }
    spline = new CubicSpline(knots);
  }

  private static RealMatrix span(List<RealVector> vectors) {
    return MatrixUtils.createRealMatrix(
        Vectors.orthonormal(vectors, 1e-6).stream()
            .map(RealVector::toArray)
            .toArray(double[][]::new));
  }

  /** The root of a metric in which distance counts most along the changes of the gradient. */
  private static RealMatrix stretch(List<RealVector> gradients) {
    RealVector first = gradients.get(0);
    RealMatrix metric =
        MatrixUtils.createRealIdentityMatrix(first.getDimension()).scalarMultiply(ISOTROPY);
    for (RealVector gradient : gradients.subList(1, gradients.size())) {
      RealVector change = gradient.subtract(first);
      RealVector direction = change.mapDivide(change.getNorm() + 1e-3 * first.getNorm());
      metric =
          metric.add(
              direction.outerProduct(direction).scalarMultiply(1.0 / (gradients.size() - 1)));
    }
    return new CholeskyDecomposition(metric).getLT();
  }

  private RealVector offset(RealVector point) {
    return coordinates.of(point).subtract(centre);
  }

  /** In the units of the limit state. */
  double valueAt(RealVector point) {
    return unit * at(point).value();
  }

  Value at(RealVector point) {
    RealVector fit = spline.at(projection.operate(offset(point)));
    RealVector gradient = projection.preMultiply(fit.getSubVector(1, fit.getDimension() - 1));
    return new Value(point, fit.getEntry(0), coordinates.gradientInStandardSpace(gradient, point));
  }
}
