package dev.limen.solver.calculix;

import dev.limen.solver.calculix.Mesh.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * Finds the connections that CalculiX makes otherwise than the deck says. It solves shells and
 * beams as solids, so their nodes have no rotations of their own.
 */
final class Connections {
  /** The cosine of one degree. */
  private static final double PARALLEL = 0.99985;

  /** The sine of the angle by which a joint must leave a shell's plane to take its moment. */
  private static final double LEVER = 0.05;

  private final RunDeck deck;
  private final Mesh mesh;
  private final ModelCards cards;

  Connections(RunDeck deck) {
    this.deck = deck;
    mesh = deck.mesh();
    cards = deck.cards();
  }

  private List<DataLine> data(String keyword) {
    List<DataLine> lines = new ArrayList<>();
    if (cards.has(keyword)) {
      deck.walk(CardWalker.dataOf(keyword, lines::add));
    }
    return lines;
  }

  private Stream<DataLine> surfaces(Stream<String> names, boolean ofNodes) {
    return names
        .distinct()
        .flatMap(deck::surface)
        .filter(line -> line.card().value("TYPE").equals("NODE") == ofNodes);
  }

  private Stream<String> coupled() {
    return cards.all("COUPLING").map(card -> card.value("SURFACE"));
  }

  private Stream<String> tied() {
    return data("TIE").stream()
        .filter(line -> !line.card().has("CYCLICSYMMETRY") && !line.card().has("MULTISTAGE"))
        .map(line -> line.text(0));
  }

  private Predicate<Element> named(Stream<String> sets) {
    IdSet ids = IdSet.of(sets.flatMapToInt(mesh::elementIdsOf));
    return element -> ids.contains(element.id());
  }

  private static Predicate<Element> at(IntStream nodes) {
    IdSet ids = IdSet.of(nodes);
    return element -> element.nodes().stream().anyMatch(ids::contains);
  }

  private Predicate<Element> springs(Predicate<ModelCards.WrittenCard> wanted) {
    return named(cards.springs().stream().filter(wanted).map(ModelCards.WrittenCard::set));
  }

  Predicate<Element> rotationalSprings() {
    return springs(
        spring ->
            spring.data().stream().limit(1).anyMatch(it -> it.number(0) > 3 || it.number(1) > 3));
  }

  /** Gaps and nonlinear springs, in a deck that has no other reason to iterate. */
  Predicate<Element> linearised() {
    boolean linear =
        cards.has("STATIC")
            && !cards.hasLargeDisplacements()
            && !cards.has(".*PLASTIC.*|CREEP|HYPER.*|USERMATERIAL|MOHRCOULOMB|CONTACTPAIR|MPC");
    return springs(spring -> spring.card().has("NONLINEAR"))
        .or(element -> element.type().equals("GAPUNI"))
        .and(element -> linear);
  }

  Predicate<Element> withRotationInEquation() {
    return at(
        data("EQUATION").stream()
            .flatMapToInt(
                line ->
                    IntStream.range(0, line.fields().size() / 3)
                        .filter(term -> line.number(3 * term + 1) > 3)
                        .flatMap(term -> mesh.nodesOf(line.text(3 * term))))
            .filter(node -> !Knots.of(deck).contains(node)));
  }

  Predicate<Element> withCoupledFace() {
    return named(surfaces(coupled(), /* ofNodes= */ false).map(face -> face.text(0)));
  }

  Predicate<Element> withTiedFace() {
    return named(surfaces(tied(), /* ofNodes= */ false).map(face -> face.text(0)));
  }

  /**
   * Those whose force has a moment about the centre of their nodes; without a force, any offset.
   */
  Predicate<Element> offCentre() {
    List<DataLine> weights = data("DISTRIBUTINGCOUPLING");
    NodeActions actions = deck.walk(new NodeActions(deck));
    return coupling -> {
      int own = coupling.nodes().get(0);
      Vector3D arm = Vector3D.ZERO;
      double sum = 0;
      for (DataLine line : weights) {
        if (mesh.elementIdsOf(line.card().value("ELSET")).anyMatch(id -> id == coupling.id())) {
          for (int node : mesh.nodesOf(line.text(0)).filter(mesh::hasNode).toArray()) {
            arm = arm.add(line.number(1), mesh.point(node).subtract(mesh.point(own)));
            sum += line.number(1);
          }
        }
      }
      Vector3D force = actions.forceAt(own);
      Vector3D lever = force.getNorm() > 0 ? arm.crossProduct(force.normalize()) : arm;
      return lever.getNorm() > 0.01 * mesh.span() * sum;
    };
  }

  /** Shells and beams that end on nodes which something else joins in translation alone. */
  Predicate<Element> hinged() {
    IntPredicate isSolid = id -> mesh.type(id).startsWith("C");
    Stream<IntStream> sets =
        Stream.concat(
            cards.all("RIGIDBODY").map(card -> mesh.nodesOf(card.value("NSET"))),
            Stream.of(
                mesh.nodesOf(mesh.elementIds().filter(isSolid)),
                surfaces(Stream.concat(coupled(), tied()), /* ofNodes= */ true)
                    .flatMapToInt(line -> mesh.nodesOf(line.text(0)))));
    return at(sets.map(IdSet::of).flatMapToInt(this::hinges));
  }

  /** A joint takes a moment if it has a whole element, or leaves the plane of one of its shells. */
  private IntStream hinges(IdSet shared) {
    if (shared.stream().findAny().isEmpty()) {
      return IntStream.empty();
    }
    IdMap joints = new IdMap();
    Map<Element, Integer> touching = new HashMap<>();
    for (Element element : mesh.elements(ElementFamily::bends)) {
      for (int node : element.nodes()) {
        if (shared.contains(node) && mesh.isPlaced(element)) {
          joints.join(node, touching.computeIfAbsent(element, first -> node));
        }
      }
    }
    IdSet stiff = new IdSet();
    touching.forEach(
        (element, node) -> {
          Vector3D along = mesh.point(node).subtract(mesh.point(joints.root(node)));
          Vector3D normal = element.family().isLine() ? Vector3D.ZERO : mesh.normal(element);
          if (element.ends().stream().allMatch(shared::contains)
              || Math.abs(along.dotProduct(normal)) > LEVER * along.getNorm() * normal.getNorm()) {
            stiff.add(joints.root(node));
          }
        });
    return shared.stream().filter(node -> !stiff.contains(joints.root(node)));
  }

  /** At a knot, rotations stay global. Elsewhere a beam takes them only about its own axes. */
  Predicate<Element> withMisreadTransform() {
    Map<Integer, DataLine> transforms = new HashMap<>();
    data("TRANSFORM")
        .forEach(
            line ->
                mesh.nodesOf(line.card().value("NSET"))
                    .forEach(node -> transforms.put(node, line)));
    if (transforms.isEmpty()) {
      return element -> false;
    }
    NodeActions actions = deck.walk(NodeActions.inOwnAxes(deck));
    return element ->
        element.nodes().stream()
            .anyMatch(node -> misreads(element, node, transforms.get(node), actions));
  }

  private boolean misreads(
      Element element, int node, @Nullable DataLine transform, NodeActions actions) {
    int moments = actions.loadsAt(node) >> 3;
    int held = actions.at(node) >> 3 & ~moments;
    if (transform == null || (moments | held) == 0) {
      return false;
    }
    List<Vector3D> local = axes(transform, mesh.point(node));
    if (Knots.of(deck).contains(node)) {
      return IntStream.range(0, 3)
          .anyMatch(
              i ->
                  ((moments >> i & 1) == 1 && local.get(i).toArray()[i] < PARALLEL)
                      || ((held >> i & 1) == 1 && share(local.get(i), held) < PARALLEL));
    } else if (!element.family().isLine()) {
      return false;
    }
    List<Vector3D> own =
        Beam.axesOf(element, element.nodes().indexOf(node) / (element.nodes().size() - 1.0), deck);
    int aligned =
        IntStream.range(0, 3)
            .filter(
                i ->
                    own.stream()
                        .anyMatch(axis -> Math.abs(axis.dotProduct(local.get(i))) > PARALLEL))
            .map(i -> 1 << i)
            .sum();
    return aligned == 0 || (moments & ~aligned) != 0;
  }

  /** The length of a vector's part along some global axes, which have a bit each. */
  private static double share(Vector3D vector, int axes) {
    return new Vector3D(
            vector.getX() * (axes & 1),
            vector.getY() * (axes >> 1 & 1),
            vector.getZ() * (axes >> 2))
        .getNorm();
  }

  private static List<Vector3D> axes(DataLine transform, Vector3D point) {
    Vector3D a = transform.vector(0);
    Vector3D b = transform.vector(3);
    boolean round = transform.card().value("TYPE").equals("C");
    Vector3D third = round ? b.subtract(a) : a.crossProduct(b);
    Vector3D second = third.crossProduct(round ? point.subtract(a) : a);
    return Stream.of(second.crossProduct(third), second, third)
        .map(axis -> axis.scalarMultiply(1 / axis.getNorm()))
        .toList();
  }
}
