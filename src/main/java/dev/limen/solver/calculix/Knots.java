package dev.limen.solver.calculix;

import dev.limen.solver.calculix.Mesh.Element;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The nodes at which CalculiX joins elements by a knot (its routine gen3dnor): those whose elements
 * differ in family, shape, thickness or offset, or by over 20 degrees in an axis, and those that a
 * truss or a membrane shares. A knot lets a section swell only evenly, but bending swells one side
 * and shrinks the other. So it stiffens the elements beside it, by a share that grows with ν².
 */
final class Knots {
  /** Between knots, steel elements bend this much too little. Measured; S4 is not affected. */
  private static final Map<String, Double> LOSS =
      Map.of("B31", 0.09, "B32", 0.14, "B32R", 0.11, "S6", 0.1, "S8", 0.1, "S8R", 0.1);

  /** The same for a beam whose middle node is a knot too. */
  private static final double LOSS_THROUGHOUT = 0.26;

  /** The share of it beside one joint of a frame, where the moment has its peak. */
  private static final double AT_CORNER = 0.4;

  private static final double TOLERATED = 0.04;

  /** The mean loss of a member that reaches that, if its knots lie where the moment is large. */
  private static final double TOLERATED_MEAN = 0.025;

  /** The cosine of 50 degrees. A member ends at a sharper corner, and a wall at a sharper fold. */
  private static final double CORNER = 0.64;

  private final RunDeck deck;
  private final Mesh mesh;

  /** The elements at each knot. */
  private final Map<Integer, List<Element>> knots = new HashMap<>();

  private final IdMap firstAt = new IdMap();
  private final Map<Boolean, IdSet> stiffened = new HashMap<>();

  static Knots of(RunDeck deck) {
    return deck.view(Knots.class, Knots::new);
  }

  private Knots(RunDeck deck) {
    this.deck = deck;
    mesh = deck.mesh();
    forEachNode(
        (element, node) -> {
          if (firstAt.get(node) == IdMap.ABSENT) {
            firstAt.put(node, element.id());
          } else if (!continues(mesh.element(firstAt.get(node)), element, node)) {
            knots.put(node, new ArrayList<>());
          }
        });
    forEachNode((element, node) -> knots.getOrDefault(node, new ArrayList<>()).add(element));
  }

  private void forEachNode(BiConsumer<Element, Integer> action) {
    mesh.elements()
        .filter(element -> element.family().isExpanded() && mesh.isPlaced(element))
        .forEach(element -> element.nodes().forEach(node -> action.accept(element, node)));
  }

  boolean contains(int node) {
    return knots.containsKey(node);
  }

  private boolean continues(Element one, Element other, int node) {
    return one.family() == other.family()
        && one.family().bends()
        && section(one, node).equals(section(other, node))
        && cosine(one, other, node, 0) > Mesh.SMOOTH
        && (!one.family().isLine() || cosine(one, other, node, 1) > Mesh.SMOOTH);
  }

  private List<Object> section(Element element, int node) {
    ElementSection section = deck.section(element.id());
    double sum = section.dimensions().stream().mapToDouble(size -> size).sum();
    double size = Double.isNaN(section.dimension(0)) ? deck.nodalThickness().at(node) : sum;
    // Layers count by their sum, which rounding may change.
    Object sizes = element.family().isLine() ? section.dimensions() : Math.round(size * 1e10);
    return List.of(section.shape(), section.offsets(), sizes);
  }

  private double cosine(Element one, Element other, int node, int axis) {
    Vector3D first = direction(one, node, axis);
    Vector3D second = direction(other, node, axis);
    return first.dotProduct(second) / (first.getNorm() * second.getNorm());
  }

  /** At a node: a shell's normal, or a beam's tangent (0) or second axis (1). */
  private Vector3D direction(Element element, int node, int axis) {
    List<Integer> nodes = element.nodes();
    int at = nodes.indexOf(node);
    if (element.family().isLine()) {
      return Beam.axesOf(element, at / (nodes.size() - 1.0), deck).get(2 - axis);
    }
    int corners = element.corners();
    if (nodes.size() == corners) {
      return mesh.normal(element);
    }
    // A middle node takes the mean of its corners.
    return at >= corners
        ? direction(element, nodes.get(at - corners), 0)
            .add(direction(element, nodes.get((at + 1) % corners), 0))
        : edge(nodes, at, at + corners, (at + 1) % corners)
            .crossProduct(
                edge(
                    nodes,
                    at,
                    (at + corners - 1) % corners + corners,
                    (at + corners - 1) % corners));
  }

  private Vector3D edge(List<Integer> nodes, int from, int middle, int to) {
    return new Vector3D(
        -3,
        mesh.point(nodes.get(from)),
        4,
        mesh.point(nodes.get(middle)),
        -1,
        mesh.point(nodes.get(to)));
  }

  /** Whether two elements at a node belong to one member or wall. */
  private boolean isInLine(Element one, Element other, int node) {
    return one.family() == other.family() && Math.abs(cosine(one, other, node, 0)) > CORNER;
  }

  /**
   * Whether an element lies between knots, in a member or wall that they make too stiff.
   *
   * @param corners whether one joint of a frame counts. Joints stiffen all members alike, which
   *     changes deflections more than forces
   */
  boolean stiffen(Element element, boolean corners) {
    return stiffened.computeIfAbsent(corners, this::findStiffened).contains(element.id());
  }

  private IdSet findStiffened(boolean corners) {
    if (knots.isEmpty()) {
      return new IdSet();
    }
    // These are first the stretches between knots, and then whole members.
    IdMap members = new IdMap();
    forEachNode(
        (element, node) ->
            members.join(element.id(), contains(node) ? element.id() : firstAt.get(node)));
    Map<Integer, Set<Integer>> bounds = new HashMap<>();
    knots.forEach(
        (node, all) ->
            all.forEach(
                it ->
                    bounds
                        .computeIfAbsent(members.root(it.id()), id -> new HashSet<>())
                        .add(node)));
    Function<Element, Set<Integer>> around =
        it -> bounds.getOrDefault(members.root(it.id()), Set.of());
    Map<Element, Double> losses = new HashMap<>();
    knots.values().stream()
        .flatMap(List::stream)
        .forEach(it -> losses.computeIfAbsent(it, element -> loss(element, around, corners)));
    losses.values().removeIf(loss -> loss < TOLERATED);
    knots.forEach(
        (node, all) ->
            all.stream()
                .filter(one -> one.family().bends())
                .forEach(
                    one ->
                        all.stream()
                            .filter(other -> isInLine(one, other, node))
                            .forEach(other -> members.join(one.id(), other.id()))));
    Map<Integer, Double> sizes = new HashMap<>();
    Map<Integer, Double> lost = new HashMap<>();
    for (Element element : mesh.elements(ElementFamily::bends)) {
      double size = mesh.isPlaced(element) ? mesh.size(element) : 0;
      sizes.merge(members.root(element.id()), size, Double::sum);
      lost.merge(members.root(element.id()), size * losses.getOrDefault(element, 0.0), Double::sum);
    }
    // A stub of one short element adds little to any deflection.
    return IdSet.of(
        losses.keySet().stream()
            .filter(
                element -> {
                  int member = members.root(element.id());
                  double size = sizes.getOrDefault(member, 0.0);
                  double stub = Math.pow(mesh.span() / 10, element.family().isLine() ? 1 : 2);
                  return lost.getOrDefault(member, 0.0) > TOLERATED_MEAN * size
                      && size > Math.min(stub, 2.5 * mesh.size(element));
                })
            .mapToInt(Element::id));
  }

  /** Knots at half of its corners cost a quarter of the whole loss. */
  private double loss(Element element, Function<Element, Set<Integer>> around, boolean corners) {
    List<Integer> nodes = element.nodes();
    double loss = LOSS.getOrDefault(element.type(), 0.0);
    if (loss == 0) {
      return 0;
    } else if (!element.family().isLine()) {
      long count = element.ends().stream().filter(node -> isWithinWall(element, node)).count();
      loss *= Math.pow((double) count / element.corners(), 2);
    } else if (nodes.size() == 3 && nodes.stream().allMatch(this::contains)) {
      loss = LOSS_THROUGHOUT;
    } else if (around.apply(element).size() < 2 || isBraced(around.apply(element), around)) {
      return 0;
    } else if (!element.ends().stream().allMatch(this::contains)) {
      loss *=
          element.ends().stream().anyMatch(node -> corners && isCorner(element, node))
              ? AT_CORNER
              : 0.25;
    }
    ElementSection section = deck.section(element.id());
    return section.isIsotropic() ? loss * Math.pow(section.poisson() / 0.3, 2) : loss;
  }

  /** The walls of a box carry its bending in their planes, which their folds do not stiffen. */
  private boolean isWithinWall(Element shell, int node) {
    return at(node)
        .filter(other -> other.family() != ElementFamily.SHELL || isInLine(shell, other, node))
        .anyMatch(other -> !continues(shell, other, node));
  }

  /** A side of a triangle of members carries loads along its axis, until it buckles or vibrates. */
  private boolean isBraced(Set<Integer> ends, Function<Element, Set<Integer>> around) {
    List<Integer> reached =
        ends.stream()
            .flatMap(
                end ->
                    at(end)
                        .filter(it -> it.family().isLine())
                        .flatMap(it -> around.apply(it).stream())
                        .distinct())
            .filter(node -> !ends.contains(node))
            .toList();
    return Set.copyOf(reached).size() < reached.size() && !deck.cards().has("BUCKLE|FREQUENCY");
  }

  private boolean isCorner(Element beam, int node) {
    return at(node).anyMatch(other -> other.family().bends() && !isInLine(beam, other, node));
  }

  private Stream<Element> at(int node) {
    return knots.getOrDefault(node, List.of()).stream();
  }

  /** The shells at knots where a nodal thickness ends within a wall of one nominal thickness. */
  IdSet besideFieldEdges() {
    IdSet beside = new IdSet();
    knots.forEach(
        (node, elements) -> {
          for (Element one : elements) {
            ElementSection own = deck.section(one.id());
            for (Element other : elements) {
              ElementSection next = deck.section(other.id());
              if (one.family() == ElementFamily.SHELL
                  && Double.isNaN(own.dimension(0)) != Double.isNaN(next.dimension(0))
                  && own.nominal() == next.nominal()
                  && isInLine(one, other, node)) {
                beside.add(one.id());
              }
            }
          }
        });
    return beside;
  }
}
