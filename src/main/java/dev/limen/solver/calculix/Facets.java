package dev.limen.solver.calculix;

import dev.limen.solver.calculix.Mesh.Element;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** How far a curved surface may lie from the flat faces that a mesh has in its place. */
final class Facets {
  /** Faces that meet at a greater angle form an edge of the part. */
  private static final double CURVED = Math.cos(Math.toRadians(40));

  private record Facet(List<Integer> nodes, Vector3D centre, Vector3D normal, double bulge) {}

  private Facets() {}

  /**
   * On a circle, the centre of the next facet lies four times the gap below the plane of this one.
   * Mid-side nodes on the circle close that gap.
   */
  static double gap(Element element, IntFunction<List<Element>> around, Mesh mesh) {
    List<Facet> facets =
        free(element, around).stream()
            .filter(face -> face.stream().allMatch(node -> mesh.position(node).isPresent()))
            .map(face -> facet(face, isFlat(element), mesh))
            .toList();
    double gap = 0;
    for (Facet one : facets) {
      for (Facet other : facets) {
        if (Math.abs(one.normal().dotProduct(other.normal())) > CURVED
            && !Collections.disjoint(one.nodes(), other.nodes())) {
          double drop = Math.abs(other.centre().subtract(one.centre()).dotProduct(one.normal()));
          gap = Math.max(gap, drop * (one.bulge() > drop / 20 ? 0.02 : 0.4));
        }
      }
    }
    return gap;
  }

  /** The faces of the model's surface that touch an element. */
  static Collection<List<Integer>> free(Element element, IntFunction<List<Element>> around) {
    Map<Set<Integer>, List<Integer>> free = new HashMap<>();
    element.nodes().stream()
        .flatMap(node -> around.apply(node).stream())
        .distinct()
        .filter(it -> it.family() == element.family() && !it.family().isLine())
        .flatMap(Facets::faces)
        .filter(face -> !Collections.disjoint(face, element.nodes()))
        .forEach(face -> free.merge(Set.copyOf(face), face, (one, other) -> null));
    return free.values();
  }

  private static boolean isFlat(Element element) {
    return element.family() == ElementFamily.PLANE && !element.type().startsWith("M");
  }

  private static Stream<List<Integer>> faces(Element element) {
    return element.family() == ElementFamily.SOLID || isFlat(element)
        ? IntStream.rangeClosed(1, 6).mapToObj(n -> Shape.of(element).face(n, element.nodes()))
        : Stream.of(element.nodes());
  }

  private static Facet facet(List<Integer> face, boolean edge, Mesh mesh) {
    List<Vector3D> nodes = face.stream().map(mesh::point).toList();
    Shape shape = Shape.of(edge ? 1 : 2, nodes.size());
    Shape.Sample flat = shape.at(shape.centre(), nodes.subList(0, shape.cornerCount()));
    Vector3D normal =
        flat.tangents().get(0).crossProduct(edge ? Vector3D.PLUS_K : flat.tangents().get(1));
    double bulge = shape.at(shape.centre(), nodes).position().distance(flat.position());
    return new Facet(
        face, flat.position(), normal.getNorm() > 0 ? normal.normalize() : normal, bulge);
  }
}
