package dev.limen.solver.calculix;

import dev.limen.solver.calculix.Mesh.Element;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Whether a model and its loads leave a plane, so that its shells and beams can bend or twist. */
final class Planarity {
  /** The sine of an angle that bends too little to matter. */
  private static final double SMALL = 1e-3;

  private final RunDeck deck;
  private final Map<Vector3D, Boolean> planes = new HashMap<>();

  Planarity(RunDeck deck) {
    this.deck = deck;
  }

  /** Whether a moment or a prescribed rotation acts about an axis, with more than this cosine. */
  boolean turnsAbout(Vector3D axis, double cosine) {
    return prescribed().anyMatch(freedom -> freedom > 2 && share(freedom, axis) > cosine);
  }

  /** False only if the model lies in one plane with this normal, and all loads act within it. */
  boolean leavesPlane(Vector3D normal) {
    return planes.entrySet().stream()
        .filter(known -> known.getKey().crossProduct(normal).getNorm() <= SMALL * normal.getNorm())
        .findFirst()
        .map(Map.Entry::getValue)
        .orElseGet(
            () ->
                normal.getNorm() > 0
                    && planes.computeIfAbsent(
                        normal.normalize(), unit -> isDeep(unit) || isLoadedAlong(unit)));
  }

  boolean bends(Element element) {
    return element.family().isLine()
        ? Beam.axesOf(element, 0.5, deck).stream().limit(2).anyMatch(this::leavesPlane)
        : leavesPlane(deck.mesh().normal(element));
  }

  boolean isDeep(Vector3D unit) {
    Mesh mesh = deck.mesh();
    Element first = mesh.elements().filter(mesh::isPlaced).findFirst().orElseThrow();
    Vector3D origin = mesh.point(first.nodes().get(0));
    return mesh.nodesOf(mesh.elementIds())
        .mapToObj(mesh::position)
        .flatMap(Optional::stream)
        .anyMatch(at -> !isAcross(new Vector3D(at).subtract(origin), unit));
  }

  /** A step whose loads are not known, such as a vibration, counts too. */
  private boolean isLoadedAlong(Vector3D unit) {
    for (int step = 1; step <= deck.stepCards().steps(); step++) {
      Map<Integer, Vector3D> forces = new HashMap<>();
      AppliedLoads.spread(deck, step, (node, force) -> forces.merge(node, force, Vector3D::add));
      if (!forces.values().stream().allMatch(force -> isAcross(force, unit))) {
        return true;
      }
    }
    return prescribed()
        .anyMatch(
            freedom ->
                freedom < 3 ? share(freedom, unit) > SMALL : share(freedom, unit) < 1 - SMALL);
  }

  /** The degrees of freedom, from 0, that have a moment or a prescribed motion. */
  private IntStream prescribed() {
    IdSet turning = IdSet.of(deck.cards().nodesNamed("RIGIDBODY", "ROTNODE"));
    ToIntFunction<DataLine> freedomOf =
        line ->
            (int) line.number(1)
                + (deck.mesh().nodesOf(line.text(0)).anyMatch(turning::contains) ? 2 : -1);
    return Stream.concat(
            lines("CLOAD")
                .filter(line -> freedomOf.applyAsInt(line) > 2 && line.numberOrZero(2) != 0),
            lines("BOUNDARY").filter(line -> line.numberOrZero(3) != 0))
        .mapToInt(freedomOf)
        .filter(freedom -> 0 <= freedom && freedom < 6);
  }

  Stream<DataLine> lines(String keyword) {
    return IntStream.rangeClosed(0, deck.stepCards().steps())
        .boxed()
        .flatMap(step -> deck.stepCards().lines(step, keyword).stream());
  }

  private static double share(int freedom, Vector3D unit) {
    return Math.abs(unit.toArray()[freedom % 3]);
  }

  private static boolean isAcross(Vector3D vector, Vector3D unit) {
    return Math.abs(vector.dotProduct(unit)) <= SMALL * vector.getNorm();
  }
}
