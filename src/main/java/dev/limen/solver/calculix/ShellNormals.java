package dev.limen.solver.calculix;

import dev.limen.solver.calculix.Mesh.Element;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The normals of a set of shells, all to one side of each smooth part of it. */
final class ShellNormals {
  private ShellNormals() {}

  /** The unit normal at each node: the mean of its elements'. */
  static Map<Integer, Vector3D> atNodes(List<Element> shells, Mesh mesh) {
    Map<Integer, List<Integer>> shellsAt = new LinkedHashMap<>();
    Vector3D[] normals = new Vector3D[shells.size()];
    for (int i = 0; i < normals.length; i++) {
      Element shell = shells.get(i);
      if (!shell.type().matches("S\\d.*|M3D.*")) {
        throw new IllegalArgumentException(
            "only shells have a normal, and element %s is a %s. For others, use model.imperfections."
                .formatted(shell.id(), shell.type()));
      }
      normals[i] = mesh.normal(shell);
      for (int node : shell.nodes()) {
        shellsAt.computeIfAbsent(node, id -> new ArrayList<>()).add(i);
      }
    }
    orient(shells, shellsAt, normals);
    Map<Integer, Vector3D> atNodes = new LinkedHashMap<>();
    shellsAt.forEach(
        (node, around) -> {
          Vector3D mean =
              around.stream()
                  .map(i -> normals[i])
                  .reduce((sum, next) -> sum.add(Math.copySign(1, sum.dotProduct(next)), next))
                  .orElseThrow();
          atNodes.put(node, mean.getNorm() > 0 ? mean.normalize() : mean);
        });
    return atNodes;
  }

  /** A neighbour may be numbered the other way round, which would give an offset a step. */
  private static void orient(
      List<Element> shells, Map<Integer, List<Integer>> shellsAt, Vector3D[] normals) {
    IdSet seen = new IdSet();
    Deque<Integer> front = new ArrayDeque<>();
    for (int first = 0; first < normals.length; first++) {
      if (seen.add(first)) {
        front.add(first);
      }
      while (!front.isEmpty()) {
        int i = front.remove();
        for (int node : shells.get(i).nodes()) {
          for (int j : shellsAt.getOrDefault(node, List.of())) {
            double cosine =
                normals[i].dotProduct(normals[j]) / (normals[i].getNorm() * normals[j].getNorm());
            if (Math.abs(cosine) > Mesh.SMOOTH && seen.add(j)) {
              normals[j] = cosine < 0 ? normals[j].negate() : normals[j];
              front.add(j);
            }
          }
        }
      }
    }
  }
}
