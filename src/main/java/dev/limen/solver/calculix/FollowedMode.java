package dev.limen.solver.calculix;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A mode at the means, which is known again in other runs by its shape: by the modal assurance
 * criterion, MAC = (a·b)² / (a·a b·b). The product a·b also gives it the same sign.
 */
final class FollowedMode {
  /** Peaks that differ by less than this share are equal, as those of an antisymmetric mode. */
  private static final double TIE = 0.01;

  /** Modes whose eigenvalues differ by less are any mixture of each other, as in a round bar. */
  private static final double REPEATED = 1e-4;

  /** Orders places along a direction that no plane of symmetry is likely to hold. */
  private static final Vector3D ONWARD = new Vector3D(1, Math.PI / 10, Math.E / 30);

  /** On another mesh, so many nodes are compared with their nearest ones. */
  private static final int SAMPLES = 300;

  private final Map<Integer, Vector3D> reference;
  private final Map<Integer, Vector3D> places = new HashMap<>();

  /** A run's mode with an amplitude of 1, and its MAC. */
  record Match(ModeShape shape, double likeness) {}

  /** The largest component is made positive; of equal ones, that at the lowest coordinates. */
  FollowedMode(ModeShape shape, Mesh mesh) {
    shape.offsets().keySet().forEach(node -> places.put(node, mesh.point(node)));
    double peak = (1 - TIE) * shape.components().map(Math::abs).max().orElseThrow();
    double leading =
        shape.offsets().entrySet().stream()
            .sorted(Comparator.comparing(node -> mesh.point(node.getKey()).dotProduct(ONWARD)))
            .flatMapToDouble(node -> Arrays.stream(node.getValue().toArray()))
            .filter(part -> Math.abs(part) >= peak)
            .findFirst()
            .orElseThrow();
    reference = shape.unit(leading).offsets();
  }

  Match among(Collection<ModeShape> modes, Mesh mesh) {
    Map<Integer, Vector3D> target = carriedTo(modes.iterator().next().offsets().keySet(), mesh);
    ModeShape best = Collections.max(modes, Comparator.comparing(mode -> likeness(mode, target)));
    Map<Integer, Vector3D> sum = new LinkedHashMap<>();
    for (ModeShape mode : modes) {
      if (Math.abs(mode.eigenvalue() - best.eigenvalue())
          <= REPEATED * Math.abs(best.eigenvalue())) {
        double share =
            product(target, mode.offsets(), target)
                / product(mode.offsets(), mode.offsets(), target);
        mode.offsets()
            .forEach(
                (node, offset) -> sum.merge(node, offset.scalarMultiply(share), Vector3D::add));
      }
    }
    ModeShape found = (likeness(best, target) > 0 ? best.with(sum) : best).unit(1);
    return new Match(found, likeness(found, target));
  }

  private Map<Integer, Vector3D> carriedTo(Set<Integer> nodes, Mesh mesh) {
    if (nodes.equals(reference.keySet())) {
      return reference;
    }
    Map<Integer, Vector3D> carried = new HashMap<>();
    List<Integer> own = List.copyOf(reference.keySet());
    for (int i = 0; i < own.size(); i += 1 + own.size() / SAMPLES) {
      Vector3D place = Objects.requireNonNull(places.get(own.get(i)));
      carried.put(
          Collections.min(nodes, Comparator.comparing(node -> mesh.point(node).distanceSq(place))),
          reference.get(own.get(i)));
    }
    return carried;
  }

  private static double likeness(ModeShape mode, Map<Integer, Vector3D> target) {
    double shared = product(target, mode.offsets(), target);
    return shared == 0
        ? 0
        : shared
            * shared
            / (product(target, target, target) * product(mode.offsets(), mode.offsets(), target));
  }

  private static double product(
      Map<Integer, Vector3D> one, Map<Integer, Vector3D> other, Map<Integer, ?> over) {
    return over.keySet().stream()
        .mapToDouble(
            node ->
                one.getOrDefault(node, Vector3D.ZERO)
                    .dotProduct(other.getOrDefault(node, Vector3D.ZERO)))
        .sum();
  }
}
