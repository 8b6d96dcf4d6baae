package dev.limen.solver.calculix;

import dev.limen.deck.SourceLine;
import dev.limen.solver.Excerpts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A buckling or vibration mode that is added to the nodes.
 *
 * @param file a .frd file, or the deck that writes one
 * @param names those that the amplitude uses
 * @param amplitude the largest offset, from their values
 */
public record ModeImperfection(
    Path file,
    int mode,
    SourceLine place,
    Set<String> names,
    ToDoubleFunction<Map<String, ?>> amplitude) {

  // A node with less than this share of the largest offset may border on a part without the mode.
  private static final double AT_REST = 0.01;

  /**
   * The offsets in a fixed .frd file for an amplitude of 1, with the largest component positive.
   */
  Map<Integer, Vector3D> shape(Mesh mesh) throws IOException {
    ModeShape shape = among(ModeShape.read(file), mesh);
    return shape
        .unit(shape.components().reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a))
        .offsets();
  }

  /** This one of a file's modes, if it fits the mesh. */
  ModeShape among(Map<Integer, ModeShape> modes, Mesh mesh) {
    ModeShape shape = modes.get(mode);
    if (shape == null || shape.offsets().isEmpty()) {
      throw new IllegalArgumentException(
          file.getFileName()
              + " has no shape of mode "
              + mode
              + (modes.isEmpty()
                  ? ". Add *NODE FILE, OUTPUT=2D and U to its *BUCKLE step."
                  : ". It has the modes "
                      + Excerpts.list(modes.keySet())
                      + ". Ask for more on the line after *BUCKLE."));
    }
    if (!shape.offsets().keySet().stream().allMatch(mesh::hasNode)) {
      throw new IllegalArgumentException(
          file.getFileName()
              + " has nodes that the deck has not. Use the same mesh and, for beams and shells, *NODE FILE, OUTPUT=2D.");
    }
    double largest =
        shape.offsets().values().stream().mapToDouble(Vector3D::getNorm).max().orElseThrow();
    IntPredicate moves =
        node -> shape.offsets().getOrDefault(node, Vector3D.ZERO).getNorm() > AT_REST * largest;
    if (mesh.elementIds()
        .mapToObj(id -> mesh.element(id).nodes())
        .anyMatch(
            nodes ->
                !shape.offsets().keySet().containsAll(nodes)
                    && nodes.stream().anyMatch(moves::test))) {
      throw new IllegalArgumentException(
          file.getFileName()
              + " has the mode for only some nodes of an element, which would kink it. Remove NSET from its *NODE FILE.");
    }
    return shape;
  }
}
