package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Gives each member its own section force or moment, from the means at the nodes that a .frd file
 * has. A place is a node, once for each member that has a value of its own there.
 */
final class SectionForces extends NodeStage {
  /** Of an axial force, as a share of the largest force. */
  private static final double LARGEST_ERROR = 0.05;

  private final CalculixOutput output;
  private final RunDeck deck;
  private final Members members;
  private final BiConsumer<Code, String> warn;
  private final Map<Integer, Beam> beams;
  private final Map<Integer, List<Beam>> atNodes;
  private final Place.Locator locator;

  SectionForces(
      CalculixOutput output,
      RunDeck deck,
      Members members,
      BiConsumer<Code, String> warn,
      Series next) {
    super(next);
    this.output = output;
    this.deck = deck;
    this.members = members;
    this.warn = warn;
    locator = deck::locateNode;
    boolean turned = deck.cards().has("NORMAL") || deck.cards().hasLargeDisplacements();
    if (turned && output.component().dependsOnAxes()) {
      throw output.unmatched(
          "CalculiX writes section forces in each beam's own axes. With NLGEOM or *NORMAL, the deck does not tell their global direction. Use a component in the beam's axes, such as axial or bending.");
    }
    boolean spread =
        output.when().mode() > 0 || deck.cards().has("DS?LOAD|(MODAL)?DYNAMIC|STEADYSTATEDYNAMICS");
    var model = new BeamModel(deck, spread);
    beams = model.beams;
    atNodes = model.atNodes;
  }

  @Override
  public void add(Place place, OutputValue... values) {
    if (atNodes.containsKey(place.id())) {
      hold(place.id(), values);
      IdSet overbent = deck.view(YieldWatch.class, YieldWatch::new).overbentNodes;
      warnIf(overbent.contains(place.id()) && members.hasNode(place.id()));
    }
  }

  private void warnIf(boolean overbent) {
    if (overbent && output.when().mode() == 0) {
      warn.accept(
          Code.ELEMENT_FAULT,
          "gives the section forces of a beam bent beyond its linear range. CalculiX takes the stress as linear through the section, so they can be 16% too high, and remain after unloading. Work them out from the reactions and loads, or use quantity: strain.");
    }
  }

  @Override
  void release() {
    beams.values().forEach(beam -> beam.take(this::printedAt));
    boolean found = true;
    while (found) {
      found = forAll(Beam::balance) || forAll(Beam::shearFromMoments) || forAll(Beam::relax);
    }
    Map<Integer, List<OutputValue[]>> rows = new TreeMap<>();
    members
        .elements()
        .filter(beams::containsKey)
        .mapToObj(beams::get)
        .forEach(beam -> collect(beam, rows));
    rows.forEach(
        (node, all) ->
            all.forEach(row -> next.add(new Place(node, all.indexOf(row), locator), row)));
    if (output.quantity() == Quantity.SECTION_FORCE) {
      checkBoxes();
    }
  }

  private void checkBoxes() {
    List<Beam> read = members.elements().filter(beams::containsKey).mapToObj(beams::get).toList();
    double largest =
        read.stream()
            .flatMapToDouble(
                beam -> IntStream.range(0, 3).mapToDouble(c -> Math.abs(beam.value(0, c))))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    read.stream()
        .filter(beam -> beam.axialErrorOfABox() * axialShare(beam) > LARGEST_ERROR * largest)
        .findFirst()
        .ifPresent(
            beam ->
                warn.accept(
                    Code.OUT_OF_BALANCE,
                    "the axial force in element %s, a BOX, differs between its ends, though no load acts there. CalculiX gets it wrong near a pin or a point load, the more so in short elements. Read it three elements or more from there."
                        .formatted(beam.element.id())));
  }

  /** How much of a beam's axial force is in the output's component. */
  private double axialShare(Beam beam) {
    Vector3D along = beam.axes(0.5).get(2);
    return switch (output.component()) {
      case X -> Math.abs(along.getX());
      case Y -> Math.abs(along.getY());
      case Z -> Math.abs(along.getZ());
      case AXIAL, MAGNITUDE -> 1;
      default -> 0;
    };
  }

  private boolean forAll(Predicate<Beam> step) {
    return beams.values().stream().map(step::test).reduce(false, Boolean::logicalOr);
  }

  private double[] printedAt(int node) {
    return IntStream.range(0, Beam.COMPONENTS)
        .mapToDouble(c -> held.has(node) ? held.get(node)[c].value() : Double.NaN)
        .toArray();
  }

  private void collect(Beam beam, Map<Integer, List<OutputValue[]>> rows) {
    List<Integer> nodes = beam.element.nodes();
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      boolean repeats = rows.containsKey(node) && beam.isContinuous(i == 0 ? 0 : 1);
      if (members.hasNode(node) && held.has(node) && !repeats) {
        rows.computeIfAbsent(node, id -> new ArrayList<>()).add(row(beam, i));
      }
    }
  }

  /** In the order of {@link ValueLayout#SECTION_FORCE}. */
  private OutputValue[] row(Beam beam, int index) {
    int node = beam.element.nodes().get(index);
    int first = output.quantity() == Quantity.SECTION_FORCE ? 0 : 3;
    List<Vector3D> axes = beam.axes(index / (beam.element.nodes().size() - 1.0));
    double[] local = new double[3];
    double[] global = new double[3];
    double resolution = 0;
    for (int axis = 0; axis < 3; axis++) {
      local[axis] = beam.value(index, first + axis);
      resolution =
          Math.max(resolution, local[axis] == 0 ? 0 : held.get(node)[first + axis].resolution());
      for (int i = 0; i < 3; i++) {
        double cosine = axes.get(axis).toArray()[i];
        global[i] += cosine == 0 ? 0 : cosine * local[axis];
      }
    }
    var own = IntStream.range(0, Beam.COMPONENTS).mapToDouble(c -> beam.value(index, c));
    warnIf(deck.section(beam.element.id()).isOverbent(own.toArray()));
    double unit = resolution;
    OutputValue[] row =
        DoubleStream.of(
                global[0],
                global[1],
                global[2],
                local[2],
                Math.hypot(local[0], local[1]),
                local[0],
                local[1])
            .mapToObj(value -> new OutputValue(value, unit))
            .toArray(OutputValue[]::new);
    if (Double.isNaN(output.valueOf(row).value())
        && Arrays.stream(printedAt(node)).allMatch(Double::isFinite)) {
      throw output.unmatched(whyUnknown(beam, node));
    }
    return row;
  }

  /**
   * For a row between two times. A shear or a moment may have turned, so its size is not between
   * the two sizes.
   */
  static OutputValue[] withSizeOfRest(OutputValue[] row) {
    double[] squares = Arrays.stream(row).mapToDouble(each -> Math.pow(each.value(), 2)).toArray();
    double whole = squares[0] + squares[1] + squares[2];
    boolean inBeamAxes = row.length > 5 && Double.isFinite(squares[5] + squares[6]);
    double rest = inBeamAxes ? squares[5] + squares[6] : Math.max(0, whole - squares[3]);
    OutputValue[] mended = row.clone();
    // A smaller difference is that of the printed digits.
    if (inBeamAxes || squares[4] - rest > 1e-5 * whole) {
      mended[4] = new OutputValue(Math.sqrt(rest), row[4].resolution());
    }
    return mended;
  }

  private String whyUnknown(Beam beam, int node) {
    Mesh.Element element = beam.element;
    if (beam.disturbed != 0) {
      return "element %s has a point load or a support at its middle node, where its section forces cannot jump. Let an element end there."
          .formatted(element.id());
    }
    if (element.type().matches("B[23](2|1R)")) {
      return "element %s is of TYPE=%s, for which CalculiX writes wrong %s. Use *ELEMENT, TYPE=B32R."
          .formatted(
              element.id(),
              element.type(),
              element.type().endsWith("R") ? "moments" : "shear forces");
    }
    if (beam.isShared()) {
      return "element %s lies on the nodes of another beam or of a shell, and CalculiX writes there the mean of both. Use the stress from *EL PRINT, which is each element's own."
          .formatted(element.id());
    }
    if (output.quantity() == Quantity.SECTION_MOMENT
        && (beam.isNextToKnot(0) || beam.isNextToKnot(1))) {
      return "element %s is of TYPE=%s and lies at a joint, beside which CalculiX writes moments that are too low. Use *ELEMENT, TYPE=B32R, or give each member four elements or more between its joints and point loads."
          .formatted(element.id(), element.type());
    }
    if (beam.isNearKink()) {
      return "element %s is near a kink of under 20 degrees, where CalculiX writes wrong shear forces, and statics do not give its %s. Give each straight member five elements or more, or use B32R with their middle nodes on a curve."
          .formatted(element.id(), output.quantity().keyword());
    }
    return "CalculiX writes at node %s the mean of all elements there, and statics do not give the %s of element %s alone. %s"
        .formatted(
            node,
            output.quantity().keyword(),
            element.id(),
            deck.mesh().family(element.id()) == ElementFamily.TRUSS
                ? "Print S with *EL PRINT, and multiply the stress by the area. For a beam at that node, add its set or element."
                : "Give each member three elements or more between its joints and point loads, and a BOX four. Or use the stress from *EL PRINT.");
  }
}
