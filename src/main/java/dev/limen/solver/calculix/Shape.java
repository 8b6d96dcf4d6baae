package dev.limen.solver.calculix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The linear and serendipity elements, for integrals and points in them. Natural coordinates run
 * from 0 to 1. An element lists its corners, and then the middles of its edges if it is quadratic.
 */
enum Shape {
  LINE(0, "0 1", "01", ""),
  TRIANGLE(2, "00 10 01", "01 12 20", "01 12 20"),
  QUADRILATERAL(0, "00 10 11 01", "01 12 23 30", "01 12 23 30"),
  TETRAHEDRON(3, "000 100 010 001", "01 12 20 03 13 23", "012 031 132 230"),
  WEDGE(2, "000 100 010 001 101 011", "01 12 20 34 45 53 03 14 25", "012 354 0341 1452 2530"),
  HEXAHEDRON(
      0,
      "000 100 110 010 001 101 111 011",
      "01 12 23 30 45 56 67 74 04 15 26 37",
      "0123 4765 0451 1562 2673 3740");

  /** How many of the first coordinates are those of a triangle or a tetrahedron. */
  private final int simplex;

  private final String corners;
  private final String edges;

  /** In CalculiX's order, each turning about the normal that points inwards. */
  private final String faces;

  /**
   * A point of a Gauss rule in one element.
   *
   * @param shares what each node takes of a load per natural volume
   * @param values of the nodes' shape functions
   * @param tangents along the natural coordinates
   */
  record Sample(double[] shares, double[] values, Vector3D position, List<Vector3D> tangents) {}

  /** The shape functions at one point, and their slopes along each coordinate. */
  private record GaussPoint(double[] shares, double[] values, List<double[]> slopes) {}

  /** The linear and the quadratic rule of each shape that was needed. */
  private static final Map<Shape, List<List<GaussPoint>>> RULES = new ConcurrentHashMap<>();

  /** The monomials of one order, and the shape functions in terms of them. */
  private record Basis(List<int[]> powers, RealMatrix functions) {
    GaussPoint at(double[] at, double weight) {
      double[] values = functions.preMultiply(terms(powers, at, -1));
      return new GaussPoint(
          Arrays.stream(values).map(value -> value * weight).toArray(),
          values,
          IntStream.range(0, at.length)
              .mapToObj(axis -> functions.preMultiply(terms(powers, at, axis)))
              .toList());
    }
  }

  private static final Map<Shape, List<Basis>> BASES = new ConcurrentHashMap<>();

  Shape(int simplex, String corners, String edges, String faces) {
    this.simplex = simplex;
    this.corners = corners;
    this.edges = edges;
    this.faces = faces;
  }

  /** The likeliest shape; see {@link #fits}. */
  static Shape of(int dimensions, int nodes) {
    return switch (dimensions) {
      case 1 -> LINE;
      case 2 -> nodes % 3 == 0 ? TRIANGLE : QUADRILATERAL;
      default -> nodes == 4 || nodes == 10 ? TETRAHEDRON : nodes % 3 == 0 ? WEDGE : HEXAHEDRON;
    };
  }

  static Shape of(Mesh.Element element) {
    ElementFamily family = element.family();
    return of(family == ElementFamily.SOLID ? 3 : family.isLine() ? 1 : 2, element.nodes().size());
  }

  boolean fits(int nodes) {
    return nodes == cornerCount() || nodes == cornerCount() + digits(edges).size();
  }

  /** The nodes of a face, which is counted from 1; empty if there is no such face. */
  List<Integer> face(int number, List<Integer> nodes) {
    List<int[]> all = digits(faces);
    if (number < 1 || number > all.size()) {
      return List.of();
    }
    int[] around = all.get(number - 1);
    List<Integer> face = new ArrayList<>(Arrays.stream(around).mapToObj(nodes::get).toList());
    for (int i = 0;
        nodes.size() > cornerCount() && i < (around.length > 2 ? around.length : 1);
        i++) {
      int from = around[i];
      int to = around[(i + 1) % around.length];
      int at = Math.max(edges.indexOf("" + from + to), edges.indexOf("" + to + from));
      face.add(nodes.get(cornerCount() + at / 3));
    }
    return face;
  }

  List<Sample> samples(List<Vector3D> nodes) {
    List<List<GaussPoint>> rules = RULES.computeIfAbsent(this, shape -> List.of(rule(1), rule(2)));
    return rules.get(nodes.size() > cornerCount() ? 1 : 0).stream()
        .map(point -> sample(point, nodes))
        .toList();
  }

  /** At any natural coordinates. */
  Sample at(double[] natural, List<Vector3D> nodes) {
    return sample(basis(nodes.size() > cornerCount() ? 2 : 1).at(natural, 1), nodes);
  }

  private static Sample sample(GaussPoint point, List<Vector3D> nodes) {
    return new Sample(
        point.shares(),
        point.values(),
        combine(point.values(), nodes),
        point.slopes().stream().map(slope -> combine(slope, nodes)).toList());
  }

  double[] centre() {
    return IntStream.range(0, corners.indexOf(' '))
        .mapToDouble(i -> i < simplex ? 1.0 / (simplex + 1) : 0.5)
        .toArray();
  }

  /**
   * The natural coordinates of the element's point that is nearest to another. Each Newton step
   * stops at the boundary, where steps along the directions of the edges go on.
   */
  double[] nearest(Vector3D point, List<Vector3D> nodes) {
    List<int[]> ends = digits(corners);
    List<RealVector> directions =
        digits(edges).stream()
            .map(
                edge ->
                    IntStream.range(0, ends.get(0).length)
                        .mapToDouble(i -> ends.get(edge[1])[i] - ends.get(edge[0])[i])
                        .toArray())
            .map(MatrixUtils::createRealVector)
            .distinct()
            .toList();
    RealVector at = MatrixUtils.createRealVector(centre());
    for (int iteration = 0; iteration < 30; iteration++) {
      RealVector start = at;
      Sample here = at(at.toArray(), nodes);
      RealMatrix slopes =
          MatrixUtils.createRealMatrix(
                  here.tangents().stream().map(Vector3D::toArray).toArray(double[][]::new))
              .transpose();
      RealVector miss = MatrixUtils.createRealVector(point.subtract(here.position()).toArray());
      at = within(at, new SingularValueDecomposition(slopes).getSolver().solve(miss));
      for (RealVector direction : directions) {
        RealVector tangent = slopes.operate(direction);
        double along = tangent.dotProduct(miss.subtract(slopes.operate(at.subtract(start))));
        at =
            along == 0
                ? at
                : within(at, direction.mapMultiply(along / tangent.dotProduct(tangent)));
      }
      if (at.getDistance(start) < 1e-8) {
        break;
      }
    }
    return at.toArray();
  }

  /** Takes as much of a step as stays in the shape. */
  private RealVector within(RealVector at, RealVector step) {
    double share = 1;
    double room = 1;
    double rise = 0;
    for (int i = 0; i < at.getDimension(); i++) {
      double x = at.getEntry(i);
      double dx = step.getEntry(i);
      share = dx == 0 ? share : Math.min(share, ((dx > 0 ? 1 : 0) - x) / dx);
      room -= i < simplex ? x : 0;
      rise += i < simplex ? dx : 0;
    }
    return at.combine(1, Math.max(0, rise > 0 ? Math.min(share, room / rise) : share), step);
  }

  private static Vector3D combine(double[] weights, List<Vector3D> nodes) {
    double[] sum = new double[3];
    for (int i = 0; i < weights.length; i++) {
      sum[0] += weights[i] * nodes.get(i).getX();
      sum[1] += weights[i] * nodes.get(i).getY();
      sum[2] += weights[i] * nodes.get(i).getZ();
    }
    return new Vector3D(sum);
  }

  /** Three points along each coordinate, of a box that is collapsed into the shape. */
  private List<GaussPoint> rule(int order) {
    double[] abscissae = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    double[] weights = {5.0 / 18, 8.0 / 18, 5.0 / 18};

    List<GaussPoint> points = new ArrayList<>();
    for (int[] index : triples().toList()) {
      double[] at = new double[index.length];
      double product = 1;
      double left = 1;
      for (int i = 0; i < at.length; i++) {
        double length = i < simplex ? left : 1;
        at[i] = length * abscissae[index[i]];
        product *= length * weights[index[i]];
        left -= at[i];
      }
      points.add(basis(order).at(at, product));
    }
    return points;
  }

  private Basis basis(int order) {
    return BASES.computeIfAbsent(this, shape -> List.of(newBasis(1), newBasis(2))).get(order - 1);
  }

  private Basis newBasis(int order) {
    List<int[]> powers = triples().filter(power -> isTerm(power, order)).toList();
    double[][] atNodes = nodes(order).map(node -> terms(powers, node, -1)).toArray(double[][]::new);
    return new Basis(powers, MatrixUtils.inverse(MatrixUtils.createRealMatrix(atNodes)));
  }

  /** Every choice of 0, 1 or 2 for each coordinate. */
  private Stream<int[]> triples() {
    int dimensions = corners.indexOf(' ');
    return IntStream.range(0, (int) Math.pow(3, dimensions))
        .mapToObj(n -> Arrays.copyOf(new int[] {n % 3, n / 3 % 3, n / 9}, dimensions));
  }

  /** The coordinates of a simplex count as one, and at most one may be squared. */
  private boolean isTerm(int[] power, int order) {
    int[] degrees =
        IntStream.concat(
                IntStream.of(Arrays.stream(power, 0, simplex).sum()),
                Arrays.stream(power).skip(simplex))
            .toArray();
    return Arrays.stream(degrees).allMatch(degree -> degree <= order)
        && Arrays.stream(degrees).filter(degree -> degree == 2).count() <= 1;
  }

  private Stream<double[]> nodes(int order) {
    List<int[]> points = digits(corners);
    return Stream.concat(
            IntStream.range(0, points.size()).mapToObj(corner -> new int[] {corner, corner}),
            order == 1 ? Stream.empty() : digits(edges).stream())
        .map(
            ends ->
                IntStream.range(0, points.get(0).length)
                    .mapToDouble(i -> (points.get(ends[0])[i] + points.get(ends[1])[i]) / 2.0)
                    .toArray());
  }

  /** The monomials at a point, or their slopes along an axis if that is not negative. */
  private static double[] terms(List<int[]> powers, double[] at, int axis) {
    double[] terms = new double[powers.size()];
    Arrays.fill(terms, 1);
    for (int k = 0; k < terms.length; k++) {
      for (int i = 0; i < at.length; i++) {
        int power = powers.get(k)[i];
        terms[k] *=
            i == axis ? power * Math.pow(at[i], Math.max(0, power - 1)) : Math.pow(at[i], power);
      }
    }
    return terms;
  }

  int cornerCount() {
    return (corners.length() + 1) / (corners.indexOf(' ') + 1);
  }

  private static List<int[]> digits(String words) {
    return Stream.of(words.split(" ", -1))
        .map(word -> word.chars().map(digit -> digit - '0').toArray())
        .toList();
  }
}
