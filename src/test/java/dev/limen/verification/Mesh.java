package dev.limen.verification;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A regular mesh of a unit line, square or cube, mapped into space. In the unit cube, x runs from
 * the root to the tip, y across the width and z through the thickness.
 *
 * <p>Nodes 1, 2 and 3 are at the root, the middle and the tip of the edge y = z = 0. The node sets
 * are NALL, ROOT, HALF, TIP, SIDE (y = 0) and UNDER (z = 0). The element sets are EALL, and OUTER
 * for the half at the tip.
 */
final class Mesh {
  private static final int[][] CORNERS = {
    {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}
  };

  final String type;
  final Family family;
  final boolean quadratic;
  private final Shape shape;
  private final Function<Vector, Vector> map;
  private final Map<Vector, Integer> nodes = new LinkedHashMap<>();
  private final List<List<Vector>> elements = new ArrayList<>();

  /** Counts of cells that the type of element does not span are ignored. */
  Mesh(String label, int along, int across, int through, Function<Vector, Vector> map) {
    type = label.split(" ", 2)[0];
    family = Family.of(label);
    quadratic = Shape.isQuadratic(type);
    shape = Shape.of(type);
    this.map = map;
    IntStream.range(0, 3).forEach(half -> node(new Vector(half / 2.0, 0, 0)));
    int rows = family.isLine() ? 1 : across;
    int layers = family == Family.SOLID || family == Family.FLUID ? through : 1;
    for (int cell = 0; cell < along * rows * layers; cell++) {
      int[] at = {cell / (rows * layers), cell / layers % rows, cell % layers};
      for (int[] corners : shape.elements()) {
        List<Vector> points = new ArrayList<>();
        for (int corner : corners) {
          int[] step = CORNERS[corner];
          points.add(
              new Vector(
                  (at[0] + step[0]) / (double) along,
                  (at[1] + step[1]) / (double) rows,
                  (at[2] + step[2]) / (double) layers));
        }
        for (int[] edge : quadratic ? shape.edges() : List.<int[]>of()) {
          Vector middle = points.get(edge[0]).plus(points.get(edge[1])).times(0.5);
          points.add(shape == Shape.LINE ? 1 : points.size(), middle);
        }
        points.forEach(this::node);
        elements.add(points);
      }
    }
  }

  private int node(Vector point) {
    return nodes.computeIfAbsent(point, key -> nodes.size() + 1);
  }

  int elementCount() {
    return elements.size();
  }

  String cards() {
    StringBuilder text = new StringBuilder("*NODE, NSET=NALL\n");
    nodes.forEach((point, id) -> text.append(id + ", " + map.apply(point) + "\n"));
    text.append("*ELEMENT, TYPE=" + type + ", ELSET=EALL\n");
    StringBuilder outer = new StringBuilder("*ELSET, ELSET=OUTER\n");
    for (int id = 1; id <= elements.size(); id++) {
      List<Vector> points = elements.get(id - 1);
      text.append(id);
      for (int i = 0; i < points.size(); i++) {
        // A line of a deck holds 16 numbers at most.
        text.append(i == 15 ? ",\n" : ", ").append(node(points.get(i)));
      }
      text.append('\n');
      outer.append(points.stream().allMatch(point -> point.x() >= 0.5) ? id + "\n" : "");
    }
    return text.append(outer)
        + set("ROOT", point -> point.x() == 0)
        + set("HALF", point -> point.x() == 0.5)
        + set("TIP", point -> point.x() == 1)
        + set("SIDE", point -> point.y() == 0)
        + set("UNDER", point -> point.z() == 0);
  }

  String set(String name, Predicate<Vector> where) {
    return nodes.keySet().stream()
        .filter(where)
        .map(point -> node(point) + "\n")
        .collect(joining("", "*NSET, NSET=" + name + "\n", ""));
  }

  /** Lines of *BOUNDARY that give the chosen nodes a displacement. */
  String displace(Predicate<Vector> where, Function<Vector, Vector> displacement) {
    StringBuilder text = new StringBuilder();
    for (Vector point : nodes.keySet().stream().filter(where).toList()) {
      for (int dof = 1; dof <= (family.isFlat() ? 2 : 3); dof++) {
        double value = displacement.apply(point).get(dof);
        text.append(
            String.format(Locale.ROOT, "%d, %d, %d, %.11e\n", node(point), dof, dof, value));
      }
    }
    return text.toString();
  }

  /** An element's face, with its corners first and then its midside nodes. */
  private record Face(int element, int number, int corners, List<Vector> points) {}

  /** The faces in a plane. Of the two faces of a cut, that of the element nearer to the root. */
  private List<Face> faces(Predicate<Vector> where) {
    List<int[]> sides = shape.faces();
    List<Face> found = new ArrayList<>();
    for (int id = 1; id <= elements.size(); id++) {
      List<Vector> all = elements.get(id - 1);
      List<Vector> on = all.stream().filter(where).toList();
      for (int number = 1; number <= sides.size(); number++) {
        int[] corners = sides.get(number - 1);
        if (IntStream.of(corners).allMatch(corner -> where.test(all.get(corner)))
            && found.stream().noneMatch(face -> face.points.containsAll(on))) {
          // The first two faces of a shell are its bottom and top.
          found.add(new Face(id, family.isShell() ? number + 2 : number, corners.length, on));
        }
      }
    }
    return found;
  }

  String surface(String name, Predicate<Vector> where) {
    return faces(where).stream()
        .map(face -> face.element + ", S" + face.number + "\n")
        .collect(joining("", "*SURFACE, NAME=" + name + "\n", ""));
  }

  /** Lines of *DLOAD. */
  String pressure(Predicate<Vector> where, double value) {
    return faces(where).stream()
        .map(face -> face.element + ", P" + face.number + ", " + value + "\n")
        .collect(joining());
  }

  /** Lines of *CLOAD that spread a force evenly over the tip, as the shape functions do. */
  String tipLoad(Vector force) {
    Map<Integer, Double> shares = new TreeMap<>(Map.of(3, family.isLine() ? 1.0 : 0.0));
    List<Face> faces = family.isLine() ? List.of() : faces(point -> point.x() == 1);
    for (Face face : faces) {
      double midside = !quadratic ? 0 : face.corners == 2 ? 2 / 3.0 : 1 / 3.0;
      double corner = (1 - midside * (face.points.size() - face.corners)) / face.corners;
      for (int i = 0; i < face.points.size(); i++) {
        double share = (i < face.corners ? corner : midside) / faces.size();
        shares.merge(node(face.points.get(i)), share, Double::sum);
      }
    }
    StringBuilder text = new StringBuilder();
    for (int dof = 1; dof <= (family.isFlat() ? 2 : 3); dof++) {
      for (var share : shares.entrySet()) {
        double value = share.getValue() * force.get(dof);
        text.append(String.format(Locale.ROOT, "%d, %d, %.11e\n", share.getKey(), dof, value));
      }
    }
    return text.toString();
  }
}
