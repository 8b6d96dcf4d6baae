package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Passes a series on unchanged, and warns if its peak lies among linear solid or plane elements
 * that are too coarse for the slope of the stress. Neither file then has the value at the surface.
 */
final class SteepPeak extends Stage {
  static final String UNIFORM = "C3D(4|6|8R)|(CP[SE]|CAX|M3D)(3|4R)";

  /** Those with one stress, and those that lock in bending. */
  static final Predicate<String> LINEAR =
      Pattern.compile(UNIFORM + "|C3D8|(CP[SE]|CAX|M3D)4").asMatchPredicate();

  /**
   * The fall over the longest edge at which a locking element reads 10% low. In a bent wall, that
   * edge is then about half of the thickness.
   */
  private static final double LOCKS = 0.9;

  /**
   * The fall to the next element at which a bent wall of elements with one stress reads 13% low.
   * That to the next node is half of it, since a node inside has the mean of two elements.
   */
  private static final double STEEP = 0.3;

  /** The same at its integration points, which lie inside, however short it is. */
  private static final double INSIDE = 0.45;

  private final CalculixOutput output;
  private final RunDeck deck;
  private final IntPredicate hasYielded;
  private final BiConsumer<Code, String> warn;
  private NodeValues ofFrame = new NodeValues();
  private NodeValues ofPeak = ofFrame;
  private double peak;
  private int place;

  SteepPeak(
      CalculixOutput output,
      RunDeck deck,
      IntPredicate hasYielded,
      BiConsumer<Code, String> warn,
      Series next) {
    super(next);
    this.output = output;
    this.deck = deck;
    this.hasYielded = hasYielded;
    this.warn = warn;
  }

  @Override
  public void add(Place at, OutputValue... values) {
    double severity = severity(values);
    int key = key(Math.abs(at.id()), output.file() == ResultFile.FRD && at.id() > 0);
    if (severity > peak || !ofFrame.has(key) || severity > severity(ofFrame.get(key))) {
      ofFrame.put(key, values);
    }
    if (severity > peak) {
      peak = severity;
      place = at.id();
      ofPeak = ofFrame;
    }
    next.add(at, values);
  }

  /** A .frd file can have both nodes and expanded elements as its places. */
  private static int key(int id, boolean node) {
    return 2 * id + (node ? 1 : 0);
  }

  private double severity(OutputValue[] values) {
    return output.overPlaces().severity(output.valueOf(values).value());
  }

  @Override
  protected void closeFrame() {
    ofFrame = new NodeValues();
  }

  @Override
  public void restart() {
    super.restart();
    peak = 0;
  }

  @Override
  public void end() {
    int id = Math.abs(place);
    boolean atNode = output.file() == ResultFile.FRD && place > 0;
    List<Integer> nodes = atNode ? List.of(id) : deck.mesh().element(id).nodes();
    // Yielding flattens the peak of a stress, and sharpens that of a strain.
    if (peak > 0
        && (output.quantity() != Quantity.STRESS
            || touching(nodes).noneMatch(it -> hasYielded.test(it.id())))
        && touching(nodes)
            .filter(it -> LINEAR.test(it.type()) && deck.mesh().isPlaced(it))
            .filter(it -> isSteep(id, it, atNode))
            .anyMatch(
                it -> atNode ? hasNoBorder(it) : deck.section(it.id()).equals(deck.section(id)))) {
      warn.accept(
          Code.PEAK_INSIDE_ELEMENT,
          "has its peak %s at %s %s, and much less beside it. The linear elements there are too coarse for that, so the true peak can be far higher. Use quadratic elements, or a finer mesh."
              .formatted(output.quantity().keyword(), atNode ? "node" : "element", id));
    }
    super.end();
  }

  private Stream<Mesh.Element> touching(List<Integer> nodes) {
    return deck.mesh().elements().filter(it -> !Collections.disjoint(it.nodes(), nodes));
  }

  /** A node between two sections has their mean, of which {@link Borders} warns. */
  private boolean hasNoBorder(Mesh.Element element) {
    return touching(element.nodes()).map(it -> deck.section(it.id())).distinct().count() == 1;
  }

  private boolean isSteep(int from, Mesh.Element beside, boolean atNode) {
    Mesh mesh = deck.mesh();
    IntFunction<Vector3D> position =
        id -> atNode ? mesh.point(id) : new Vector3D(mesh.centre(mesh.element(id)));
    List<Integer> nodes = beside.nodes();
    // In a hexahedron or a quadrilateral, these have an edge in common with the first node.
    IntStream ends = IntStream.of(1, 3, 4).filter(i -> i < nodes.size());
    double length =
        ends.mapToDouble(i -> mesh.point(nodes.get(0)).distance(mesh.point(nodes.get(i))))
            .max()
            .orElse(0);
    for (int to : atNode ? nodes : List.of(beside.id())) {
      if (to != from && ofPeak.has(key(to, atNode))) {
        double allowed =
            beside.type().matches(UNIFORM)
                ? STEEP / (atNode ? 2 : 1)
                : LOCKS * position.apply(from).distance(position.apply(to)) / length;
        allowed = atNode ? allowed : Math.min(allowed, INSIDE);
        if (fall(key(from, atNode), key(to, atNode)) > allowed) {
          return true;
        }
      }
    }
    return false;
  }

  /** The share of one tensor that another lacks. An invariant would not show a change of sign. */
  private double fall(int from, int to) {
    OutputValue[] high = ofPeak.get(from);
    return 1 - product(high, ofPeak.get(to)) / product(high, high);
  }

  private static double product(OutputValue[] a, OutputValue[] b) {
    return IntStream.range(0, a.length).mapToDouble(c -> a[c].value() * b[c].value()).sum();
  }
}
