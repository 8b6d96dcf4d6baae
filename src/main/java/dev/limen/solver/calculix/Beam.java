package dev.limen.solver.calculix;

import dev.limen.solver.calculix.Mesh.Element;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * A beam or truss element, with the section forces at its two ends. They are what the part towards
 * the last node exerts on the rest, in the order V1, V2, N, M1, M2, T.
 *
 * <p>CalculiX writes at each node the mean of all elements there, each in its own axes. Where that
 * mixes different values, an end's own value is found by statics from the rest of its member.
 */
final class Beam {
  static final int COMPONENTS = 6;

  private static final int SHEARS = 0b000011;
  private static final int AXIAL = 0b000100;
  private static final int BENDING = 0b011000;
  private static final int MOMENTS = 0b111000;
  private static final int ALL = 0b111111;

  private static final double STRAIGHT = Math.cos(Math.toRadians(1));

  final Element element;
  final double length;
  private final Vector3D[] tangents;
  private final Vector3D firstAxis;
  private final boolean loadedBetween;
  private final boolean spread;

  /** The components that this type of element does not give: B32 locks, and B31R has one point. */
  private final int unusable;

  /** The components that a point load on its middle node spoils, since they must be linear. */
  final int disturbed;

  private final boolean box;

  /** Whether it is a beam of two nodes whose section contracts under stress. */
  private final boolean ripples;

  /** How many of its ends lie on a shell, or on another beam between the same nodes. */
  private int sharedEnds;

  /** At each end: the element that goes on, the components that are mixed, and the two values. */
  private final @Nullable Beam[] neighbours = new Beam[2];

  private final int[] mixed = new int[2];
  private final boolean[] kinked = new boolean[2];
  private final boolean[] knots = new boolean[2];
  private final boolean[] momentJumps = new boolean[2];
  private final double[][] printed = new double[2][COMPONENTS];
  private final double[][] own = new double[2][COMPONENTS];

  /** Whether statics have ended in this frame, so that a doubtful axial force passes as printed. */
  private boolean lenient;

  /**
   * @param actions the degrees of freedom in which loads or supports act on each node
   * @param spread whether loads or inertia may act along the element
   */
  Beam(Element element, RunDeck deck, IntUnaryOperator actions, boolean spread) {
    this.element = element;
    this.spread = spread;
    List<Vector3D> nodes = element.nodes().stream().map(deck.mesh()::point).toList();
    Vector3D first = nodes.get(0);
    Vector3D last = nodes.get(nodes.size() - 1);
    Vector3D middle = nodes.size() == 3 ? nodes.get(1) : new Vector3D(0.5, first, 0.5, last);
    length = first.distance(middle) + middle.distance(last);
    tangents =
        new Vector3D[] {
          new Vector3D(-3, first, 4, middle, -1, last).normalize(),
          new Vector3D(1, first, -4, middle, 3, last).normalize()
        };
    firstAxis = deck.section(element.id()).firstAxis();
    box = deck.section(element.id()).shape().equals("BOX");
    ripples = element.type().matches("B[23]1") && deck.section(element.id()).poisson() != 0;
    loadedBetween = nodes.size() == 3 && actions.applyAsInt(element.nodes().get(1)) != 0;
    boolean pointLoad =
        loadedBetween && (actions.applyAsInt(node(0)) == 0 || actions.applyAsInt(node(1)) == 0);
    int jumps = pointLoad ? jumps(0, actions.applyAsInt(element.nodes().get(1))) : 0;
    disturbed = jumps | ((jumps & (SHEARS | BENDING)) == 0 ? 0 : SHEARS | BENDING);
    unusable =
        disturbed
            | (element.type().matches("B[23]2")
                ? SHEARS
                : element.type().matches("B[23]1R") ? MOMENTS : 0);
  }

  /** The {@link #axes} of an element on its own. */
  static List<Vector3D> axesOf(Element element, double share, RunDeck deck) {
    return new Beam(element, deck, node -> 0, /* spread= */ false).axes(share);
  }

  int node(int end) {
    return element.nodes().get(end == 0 ? 0 : element.nodes().size() - 1);
  }

  /** Its first and second axis and its tangent, a share of the way along it. */
  List<Vector3D> axes(double share) {
    Vector3D tangent = new Vector3D(1 - share, tangents[0], share, tangents[1]).normalize();
    Vector3D across = tangent.crossProduct(firstAxis);
    // A truss has no axes of its own.
    Vector3D second = across.getNorm() > 0 ? across.normalize() : tangent.orthogonal();
    return List.of(second.crossProduct(tangent), second, tangent);
  }

  /**
   * Tells an end what else is at its node.
   *
   * @param others the other beams there
   * @param actions the degrees of freedom in which anything else acts there
   * @param onSurface whether a shell or a plane element adds its stress to the node's value
   */
  void meet(int end, List<Beam> others, int actions, boolean onSurface) {
    boolean joint = others.size() > 1 || (others.size() == 1 && !goesOnIn(end, others.get(0)));
    knots[end] = joint && others.stream().anyMatch(other -> other.element.type().startsWith("B"));
    momentJumps[end] = joint || (others.size() == 1 && (jumps(end, actions) & MOMENTS) != 0);
    if (onSurface
        || others.stream().anyMatch(other -> other.element.nodes().contains(node(1 - end)))) {
      sharedEnds++;
    }
    if (onSurface || joint) {
      mixed[end] = ALL;
    } else if (others.size() == 1) {
      Beam other = others.get(0);
      neighbours[end] = other;
      kinked[end] = tangents[end].dotProduct(other.tangents[1 - end]) < STRAIGHT;
      mixed[end] =
          (kinked[end] ? SHEARS : 0)
              | other.disturbed
              | jumps(end, actions)
              | other.jumps(1 - end, actions);
    }
  }

  private boolean goesOnIn(int end, Beam other) {
    return other.node(1 - end) == node(end)
        && element.family() == other.element.family()
        && IntStream.range(0, 3)
            .allMatch(i -> axes(end).get(i).dotProduct(other.axes(1.0 - end).get(i)) > Mesh.SMOOTH);
  }

  /** The components to which a force or moment in those degrees of freedom would add. */
  private int jumps(int end, int actions) {
    int components = 0;
    for (int freedom = 0; freedom < COMPONENTS; freedom++) {
      for (int axis = 0; axis < 3 && (actions >> freedom & 1) == 1; axis++) {
        boolean adds = Math.abs(axes(end).get(axis).toArray()[freedom % 3]) > 1e-3;
        components |= adds ? 1 << (freedom / 3 * 3 + axis) : 0;
      }
    }
    return components;
  }

  /** Whether its moment may differ from that of the next element: at a joint, or under a moment. */
  boolean mayJump(int end) {
    return momentJumps[end];
  }

  /** Whether other elements lie along it, so that no node has its values alone. */
  boolean isShared() {
    return sharedEnds == 2;
  }

  boolean isAtJoint(int end) {
    return neighbours[end] == null && mixed[end] != 0;
  }

  /** Whether an end has the same values as the element that goes on from it. */
  boolean isContinuous(int end) {
    return neighbours[end] != null && mixed[end] == 0;
  }

  /** Begins a frame with the values at the nodes; NaN where the file has none. */
  void take(IntFunction<double[]> atNode) {
    lenient = false;
    for (int end = 0; end < 2; end++) {
      printed[end] = atNode.apply(node(end));
      double[] values = inOwnAxes(end);
      for (int c = 0; c < COMPONENTS; c++) {
        own[end][c] =
            ((mixed[end] | unusable | inexact(end)) >> c & 1) == 0 ? values[c] : Double.NaN;
      }
      // An element of two nodes has one moment, that of its middle.
      if (element.nodes().size() == 2 && neighbours[end] == null) {
        own[end][3] += (end - 0.5) * length * values[1];
        own[end][4] -= (end - 0.5) * length * values[0];
      }
    }
  }

  /** The last resort for an axial force, as in an arch of straight pieces. */
  boolean relax() {
    if (lenient) {
      return false;
    }
    lenient = true;
    fill(
        AXIAL,
        (end, c) -> ((mixed[end] | inexact(end)) & AXIAL) == 0 ? inOwnAxes(end)[c] : Double.NaN);
    return true;
  }

  /**
   * How much the axial force changes where it cannot: a point force warps the corners of a box.
   * Statics may have carried that error from a neighbour.
   */
  double axialErrorOfABox() {
    return Stream.of(this, neighbours[0], neighbours[1])
        .filter(Objects::nonNull)
        .filter(beam -> beam.box && !spread && !beam.loadedBetween)
        .filter(beam -> beam == this || mixed[0] != 0 || mixed[1] != 0)
        .mapToDouble(beam -> Math.abs(beam.own[1][2] - beam.own[0][2]))
        .max()
        .orElse(0);
  }

  boolean hasKink() {
    return kinked[0] || kinked[1];
  }

  /**
   * The components that only statics give well. CalculiX cuts an element at a kink to a mitre, so
   * that some of its bending passes for shear and axial force. Its neighbour has half of that
   * error, which is small in a B32R, and is let pass there if statics have nothing better to go on.
   */
  private int inexact(int end) {
    boolean beside =
        adjoinsKink(end) && (element.nodes().size() == 2 || (!spread && !adjoinsKink(1 - end)));
    int reach = box ? 2 : 1;
    boolean doubtful =
        !lenient && (isDisturbedAhead(end, reach) || isDisturbedAhead(1 - end, reach - 1));
    return (box || hasKink() || beside ? SHEARS : 0)
        | (doubtful ? AXIAL : 0)
        | (isNextToKnot(end) ? BENDING : 0);
  }

  /** By a kink, or by the free end of a box: at an end, or within so many elements beyond it. */
  private boolean isDisturbedAhead(int end, int elements) {
    Beam other = neighbours[end];
    return kinked[end]
        || (box && other == null && mixed[end] == 0)
        || (elements > 0 && other != null && other.isDisturbedAhead(end, elements - 1));
  }

  /**
   * The knot at a joint keeps a section from contracting, which tilts the stress along a B31. One
   * node from the joint the moment is then about 6% low, and two nodes from it 1% high.
   */
  boolean isNextToKnot(int end) {
    Beam other = neighbours[end];
    return other != null && ((ripples && knots[1 - end]) || (other.ripples && other.knots[end]));
  }

  boolean isNearKink() {
    return hasKink() || adjoinsKink(0) || adjoinsKink(1);
  }

  private boolean adjoinsKink(int end) {
    Beam other = neighbours[end];
    return other != null && other.hasKink();
  }

  /** At a kink, the printed values are in axes half way between those of the two elements. */
  private double[] inOwnAxes(int end) {
    Beam other = neighbours[end];
    if (other == null || !kinked[end]) {
      return printed[end];
    }
    List<Vector3D> axes = axes(end);
    double[] values = new double[COMPONENTS];
    for (int i = 0; i < 3; i++) {
      Vector3D between = axes.get(i).add(other.axes(1.0 - end).get(i)).normalize();
      for (int c = 0; c < COMPONENTS; c++) {
        values[c] += printed[end][c / 3 * 3 + i] * between.dotProduct(axes.get(c % 3));
      }
    }
    return values;
  }

  /** Finds what it can from its other end and its neighbours, and tells whether that is new. */
  boolean balance() {
    return fill(
        ALL,
        (end, c) -> {
          Beam neighbour = neighbours[end];
          double beyond = neighbour == null ? Double.NaN : neighbour.own[1 - end][c];
          double mean = (inexact(end) >> c & 1) == 1 ? Double.NaN : printed[end][c];
          double acrossTheNode =
              ((mixed[end] | (kinked[end] && !lenient ? AXIAL : 0)) >> c & 1) == 1
                  ? 2 * mean - beyond
                  : beyond;
          double along = own[1 - end][c] + (2 * end - 1) * length * slope(1 - end, c);
          return Double.isNaN(acrossTheNode) || (kinked[end] && !Double.isNaN(along))
              ? along
              : acrossTheNode;
        });
  }

  /** The last resort for a shear force: its mean is the slope of the bending moment. */
  boolean shearFromMoments() {
    return fill(
        SHEARS,
        (end, c) -> {
          boolean isLoaded = spread || loadedBetween;
          if (!Double.isNaN(own[1 - end][c])) {
            return 2 * meanShear(c) - own[1 - end][c];
          }
          if (isNearKink() && (isLoaded || element.nodes().size() == 2)) {
            return Double.NaN;
          }
          return meanShear(c) + (isLoaded ? (end - 0.5) * length * slopeOfMeans(c) : 0);
        });
  }

  private double meanShear(int c) {
    return (2 * c - 1) * (own[1][4 - c] - own[0][4 - c]) / length;
  }

  /** Of the shear. The lesser of the two sides, since a support may lie among loaded nodes. */
  private double slopeOfMeans(int c) {
    double least = Double.NaN;
    for (int end = 0; end < 2; end++) {
      Beam other = neighbours[end];
      if (other != null && ((mixed[end] >> c & 1) == 0 || (loadedBetween && other.loadedBetween))) {
        double slope =
            (4 * end - 2) * (other.meanShear(c) - meanShear(c)) / (length + other.length);
        least = Double.isNaN(least) || Math.abs(slope) < Math.abs(least) ? slope : least;
      }
    }
    return least;
  }

  /** A load along the element is taken to be that of its neighbour at the known end. */
  private double slope(int known, int c) {
    if ((BENDING >> c & 1) == 1) {
      return (7 - 2 * c) * (own[0][4 - c] + own[1][4 - c]) / 2;
    }
    Beam neighbour = neighbours[known];
    if (!spread && !loadedBetween) {
      return 0;
    }
    return neighbour == null || neighbour.loadedBetween != loadedBetween
        ? Double.NaN
        : (neighbour.own[1][c] - neighbour.own[0][c]) / neighbour.length;
  }

  private boolean fill(int components, ToDoubleBiFunction<Integer, Integer> rule) {
    boolean found = false;
    for (int end = 0; end < 2; end++) {
      for (int c = 0; c < COMPONENTS; c++) {
        if (((components & ~unusable) >> c & 1) == 1 && Double.isNaN(own[end][c])) {
          own[end][c] = rule.applyAsDouble(end, c);
          found |= !Double.isNaN(own[end][c]);
        }
      }
    }
    return found;
  }

  /** A component at one of the element's nodes, counted from 0; NaN if it cannot be known. */
  double value(int index, int component) {
    int end = index == 0 ? 0 : 1;
    return element.nodes().get(index) == node(end)
        ? own[end][component]
        : (own[0][component] + own[1][component]) / 2;
  }
}
