package dev.limen.solver.calculix;

import dev.limen.deck.SourceLine;
import dev.limen.solver.calculix.Mesh.Element;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Moves the nodes by the sum of all imperfections. */
final class NodeOffsets {
  /** Normals whose product is below this are at right angles, but for rounding. */
  private static final double SQUARE = 1e-3;

  private final Mesh mesh;
  private final Map<String, SourceLine> names = new LinkedHashMap<>();
  private final List<Plate> plates = new ArrayList<>();
  private final List<BiConsumer<Map<String, ?>, Map<Integer, Vector3D>>> movements =
      new ArrayList<>();

  /** The shells of one field, and the way in which a unit of it moves each of their nodes. */
  private record Plate(
      MeshField field,
      IdSet elements,
      Map<Integer, Vector3D> normals,
      Map<Integer, Vector3D> directions) {}

  NodeOffsets(Mesh mesh) {
    this.mesh = mesh;
  }

  /** Those that the offsets depend on. */
  Map<String, SourceLine> names() {
    return names;
  }

  boolean isEmpty() {
    return movements.isEmpty();
  }

  void add(MeshField field, List<Element> shells) {
    Map<Integer, Vector3D> normals = ShellNormals.atNodes(shells, mesh);
    var plate =
        new Plate(
            field,
            IdSet.of(shells.stream().mapToInt(Element::id)),
            normals,
            new LinkedHashMap<>(normals));
    plates.forEach(other -> join(plate, other));
    plates.add(plate);
    names.put(field.name(), field.place());
    movements.add(
        (values, offsets) -> {
          ToDoubleFunction<double[]> offset = field.realise(values);
          for (var moved : plate.directions().entrySet()) {
            double size = offset.applyAsDouble(mesh.node(moved.getKey()));
            offsets.merge(moved.getKey(), moved.getValue().scalarMultiply(size), Vector3D::add);
          }
        });
  }

  /**
   * Fields on the same elements add up. Where their sets only meet, each moves a node within the
   * other's plane, so that both plates have their own offsets.
   */
  private void join(Plate one, Plate other) {
    IdSet ofBoth =
        IdSet.of(mesh.nodesOf(one.elements().stream().filter(other.elements()::contains)));
    for (var own : one.normals().entrySet()) {
      int node = own.getKey();
      Vector3D normal = own.getValue();
      Vector3D across = other.normals().get(node);
      if (across == null || ofBoth.contains(node)) {
        continue;
      }
      double cosine = Math.abs(normal.dotProduct(across));
      // With a third plate, the directions may already lean.
      boolean leans =
          !normal.equals(one.directions().get(node))
              || !across.equals(other.directions().get(node));
      if (cosine > Mesh.SMOOTH || leans) {
        throw new IllegalArgumentException(
            "the field %s moves node %s too, and the node cannot follow both. Use one field, on a set that has the elements of both."
                .formatted(other.field().name(), node));
      }
      if (cosine > SQUARE) {
        one.directions().put(node, within(across, normal));
        other.directions().put(node, within(normal, across));
      }
    }
  }

  /** The vector in a plane whose component along a unit normal is 1. */
  private static Vector3D within(Vector3D plane, Vector3D normal) {
    Vector3D projection = normal.subtract(normal.dotProduct(plane), plane);
    return projection.scalarMultiply(1 / projection.getNormSq());
  }

  void add(ModeImperfection imperfection) throws IOException {
    Map<Integer, Vector3D> shape = imperfection.shape(mesh);
    shape.keySet().forEach(mesh::node);
    imperfection.names().forEach(name -> names.put(name, imperfection.place()));
    movements.add(
        (values, offsets) -> add(offsets, shape, imperfection.amplitude().applyAsDouble(values)));
  }

  /** The *NODE card of one run. */
  String card(Map<String, ?> values) {
    Map<Integer, Vector3D> offsets = new LinkedHashMap<>();
    movements.forEach(movement -> movement.accept(values, offsets));
    return card(mesh, offsets);
  }

  static void add(Map<Integer, Vector3D> offsets, Map<Integer, Vector3D> shape, double amplitude) {
    shape.forEach(
        (node, unit) -> offsets.merge(node, unit.scalarMultiply(amplitude), Vector3D::add));
  }

  static String card(Mesh mesh, Map<Integer, Vector3D> offsets) {
    StringBuilder text = new StringBuilder("*NODE\n");
    offsets.forEach(
        (node, offset) -> {
          text.append(node);
          for (double coordinate : mesh.point(node).add(offset).toArray()) {
            text.append(',').append(DataLine.format(coordinate));
          }
          text.append('\n');
        });
    return text.toString();
  }
}
