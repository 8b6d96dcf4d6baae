package dev.limen.reliability.form;

import dev.limen.numerics.Vectors;
import dev.limen.reliability.Response;
import dev.limen.reliability.form.CubicSpline.Knot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A smooth approximation of the limit state that agrees with the values and gradients seen so far.
 * It varies only in the few directions that the gradients span, so its cost hardly grows with the
 * variables. Like a rank-one secant update, it bends mostly where the gradient has been seen to
 * change.
 */
final class LocalModel {
  /** The weight of directions in which no change of the gradient has been seen. */
  private static final double ISOTROPY = 0.002;

  private static final int MOST_PLANES = 5;
  private static final int MOST_RESPONSES = 4;

  /** The model at a point, in units in which the first plane's slope is 1. */
  record LocalValue(double[] point, double value, double[] gradient) {}

  private final MarginalCoordinates coordinates;
  private final double[] centre;
  private final double unit;

  private final RealMatrix projection;
  private final CubicSpline spline;

  /**
   * Fits the nearest planes and newest responses, in those coordinates in which the normal has
   * turned least since the oldest plane.
   *
   * @param planes newest first; the model is exact at that one
   */
  static LocalModel of(
      List<MarginalCoordinates> choices, List<Linearization> planes, List<Response> responses) {
    Linearization here = planes.get(0);
    Linearization oldest = planes.get(planes.size() - 1);
    // Rounded, so that a tie goes to the first choice.
    Comparator<MarginalCoordinates> byTurn =
        Comparator.comparingDouble(c -> Math.rint(1e8 * c.turn(oldest, here)));
    List<Linearization> nearest =
        planes.stream()
            .sorted(Comparator.comparingDouble(plane -> here.distanceTo(plane.point())))
            .limit(MOST_PLANES)
            .toList();
    List<Response> newest = responses.stream().limit(MOST_RESPONSES).toList();
    return new LocalModel(Collections.min(choices, byTurn), nearest, newest);
  }

  private LocalModel(
      MarginalCoordinates coordinates, List<Linearization> planes, List<Response> responses) {
    this.coordinates = coordinates;
    centre = coordinates.of(planes.get(0).point());
    unit = planes.get(0).slope();
    List<double[]> gradients =
        planes.stream().map(plane -> Vectors.divided(coordinates.gradientOf(plane), unit)).toList();
    RealMatrix span =
        MatrixUtils.createRealMatrix(Vectors.orthonormal(gradients, 1e-6).toArray(double[][]::new));
    RealMatrix stretch = stretch(gradients.stream().map(span::operate).toList());
    projection = stretch.multiply(span);
    RealMatrix dual = MatrixUtils.inverse(stretch).transpose().multiply(span);
    List<Knot> knots = new ArrayList<>();
    for (int i = 0; i < planes.size(); i++) {
      Linearization plane = planes.get(i);
      knots.add(
          new Knot(project(plane.point()), plane.value() / unit, dual.operate(gradients.get(i))));
    }
    responses.forEach(r -> knots.add(new Knot(project(r.point()), r.value() / unit, null)));
    spline = new CubicSpline(knots);
  }

  /** The root of a metric in which distance counts most along the changes of the gradient. */
  private static RealMatrix stretch(List<double[]> gradients) {
    double[] first = gradients.get(0);
    RealMatrix metric = MatrixUtils.createRealIdentityMatrix(first.length).scalarMultiply(ISOTROPY);
    for (double[] gradient : gradients.subList(1, gradients.size())) {
      double[] change = Vectors.minus(gradient, first);
      double length = Vectors.norm(change) + 1e-3 * Vectors.norm(first);
      RealVector direction = MatrixUtils.createRealVector(change).mapDivide(length);
      double weight = 1.0 / (gradients.size() - 1);
      metric = metric.add(direction.outerProduct(direction).scalarMultiply(weight));
    }
    return new CholeskyDecomposition(metric).getLT();
  }

  private double[] project(double[] point) {
    return projection.operate(Vectors.minus(coordinates.of(point), centre));
  }

  /** In the units of the limit state. */
  double valueAt(double[] point) {
    return unit * at(point).value();
  }

  LocalValue at(double[] point) {
    double[] fit = spline.at(project(point));
    double[] gradient = projection.preMultiply(Arrays.copyOfRange(fit, 1, fit.length));
    return new LocalValue(point, fit[0], coordinates.gradientInStandardSpace(gradient, point));
  }
}
