package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Carries values from some points of an element to others, by a weighted least-squares fit of a
 * field that is linear along each of the element's axes. Hinton and Campbell (1974) call it local
 * smoothing. A point is given by the natural coordinates that CalculiX uses.
 */
final class Extrapolation {
  static final double GAUSS = 1 / Math.sqrt(3);

  private static final double[] TWO_POINTS = {-GAUSS, GAUSS};
  private static final double[] THREE_POINTS = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
  private static final double[][] SQUARE = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
  private static final double[][] TRIANGLE = {{0, 0}, {1, 0}, {0, 1}};
  private static final double THIRD = 1.0 / 3;

  /** The shapes of solid elements, and of the solids that CalculiX makes of all others. */
  enum Solid {
    HEXAHEDRON,
    WEDGE,
    TETRAHEDRON;

    static Solid of(String type) {
      if (type.matches("D?C3D(4|10).*")) {
        return TETRAHEDRON;
      }
      return type.matches("D?C3D(6|15).*|(S|M3D|D?CP[SE]|D?CAX)[36].*") ? WEDGE : HEXAHEDRON;
    }

    /** In the order of an element's nodes. */
    List<double[]> corners() {
      return this == TETRAHEDRON
          ? List.of(point(0, 0, 0), point(1, 0, 0), point(0, 1, 0), point(0, 0, 1))
          : layered(this == WEDGE ? TRIANGLE : SQUARE, -1, 1);
    }

    /** The integration points of an element that prints so many. */
    List<double[]> points(int count) {
      if (this == TETRAHEDRON) {
        double near = (5 + 3 * Math.sqrt(5)) / 20;
        double far = (1 - near) / 3;
        return count == 1
            ? List.of(point(far, far, far))
            : corners().stream()
                .map(corner -> Arrays.stream(corner).map(x -> x > 0 ? near : far).toArray())
                .toList();
      }
      if (this == WEDGE) {
        double[][] inner = {{1.0 / 6, 1.0 / 6}, {4.0 / 6, 1.0 / 6}, {1.0 / 6, 4.0 / 6}};
        return layered(
            count == 2 ? new double[][] {{THIRD, THIRD}} : inner,
            count == 9 ? THREE_POINTS : TWO_POINTS);
      }
      // A beam prints 50 points, of which the first eight are the usual ones.
      double[] line = count == 1 ? new double[] {0} : count == 27 ? THREE_POINTS : TWO_POINTS;
      double[][] plane = new double[line.length * line.length][];
      Arrays.setAll(plane, i -> new double[] {line[i % line.length], line[i / line.length]});
      return layered(plane, line);
    }

    /** Counted from the centre, so that too few points give a field that is level. */
    private double[] terms(double[] point) {
      double centre = this == WEDGE ? THIRD : this == TETRAHEDRON ? 0.25 : 0;
      double x = point[0] - centre;
      double y = point[1] - centre;
      double z = point[2] - (this == TETRAHEDRON ? centre : 0);
      return switch (this) {
        case HEXAHEDRON -> new double[] {1, x, y, z, x * z, y * z, x * y, x * y * z};
        case WEDGE -> new double[] {1, x, y, z, x * z, y * z};
        case TETRAHEDRON -> new double[] {1, x, y, z};
      };
    }
  }

  private final Solid solid;

  /** From the samples to the coefficients of the field. */
  private final RealMatrix fit;

  Extrapolation(Solid solid, List<double[]> samples) {
    this.solid = solid;
    RealMatrix terms =
        MatrixUtils.createRealMatrix(samples.stream().map(solid::terms).toArray(double[][]::new));
    double[] roots = new double[samples.size()];
    Arrays.setAll(roots, i -> Math.sqrt(gaussWeight(i, roots.length)));
    RealMatrix weights = MatrixUtils.createRealDiagonalMatrix(roots);
    fit =
        new SingularValueDecomposition(weights.multiply(terms))
            .getSolver()
            .getInverse()
            .multiply(weights);
  }

  /** With these the fit drops the parabola that full integration adds to a stress. */
  private static double gaussWeight(int sample, int samples) {
    double[] line = {5, 8, 5};
    return switch (samples) {
      case 27 -> line[sample % 3] * line[sample / 3 % 3] * line[sample / 9];
      case 9 -> line[sample / 3];
      default -> 1;
    };
  }

  /** What each sample adds to the value at a point. A sample that lies there is taken exactly. */
  double[] weightsAt(double[] point) {
    return Arrays.stream(fit.preMultiply(solid.terms(point)))
        .map(weight -> Math.abs(weight - Math.rint(weight)) < 1e-12 ? Math.rint(weight) : weight)
        .toArray();
  }

  /** For each corner of an element's solid, the weights of its integration points. */
  static List<double[]> toCorners(String type, int points) {
    Solid solid = Solid.of(type);
    var fit = new Extrapolation(solid, solid.points(points));
    return solid.corners().stream().map(fit::weightsAt).toList();
  }

  /** The components at a point, from the samples that begin at an index. */
  static double[] apply(double[] weights, List<OutputValue[]> samples, int first) {
    double[] sum = new double[samples.get(first).length];
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        OutputValue[] sample = samples.get(first + i);
        for (int c = 0; c < sum.length; c++) {
          sum[c] += weights[i] * sample[c].value();
        }
      }
    }
    return sum;
  }

  static double[] point(double xi, double eta, double zeta) {
    return new double[] {xi, eta, zeta};
  }

  private static List<double[]> layered(double[][] plane, double... heights) {
    return Arrays.stream(heights)
        .boxed()
        .flatMap(zeta -> Arrays.stream(plane).map(at -> point(at[0], at[1], zeta)))
        .toList();
  }
}
