package dev.limen.solver.calculix;

import dev.limen.solver.Reduction;
import dev.limen.solver.calculix.Mesh.Element;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * The types of element to which CalculiX gives a wrong stiffness or a wrong connection, and when.
 * Each limit was found on a cantilever, against beam theory; the manual has the measured errors.
 */
final class ElementFaults {
  /** A few triangles among quadrilaterals hardly stiffen a shell. */
  private static final double FEW = 0.1;

  /** A hinged element of this length over its thickness is 2% too soft, and 4% too stressed. */
  private static final double STUBBY = 15;

  /**
   * At this length over its thickness, the hourglass control is stiffer than the element in
   * bending.
   */
  private static final double THIN = 10;

  private static final double THIN_FROM_2_23 = 4;

  /**
   * @param types a regular expression
   * @param text follows "element 1 of TYPE=S3, which"
   */
  private record Fault(
      String types,
      BiPredicate<ElementFaults, CalculixOutput> spoils,
      BiPredicate<ElementFaults, Element> holds,
      String text) {
    /** One that spoils every output, wherever a search of the deck finds it. */
    Fault(String types, Function<Connections, Predicate<Element>> search, String text) {
      this(types, (model, output) -> true, (model, element) -> model.finds(search, element), text);
    }
  }

  private static final Function<Connections, Predicate<Element>> HINGED = Connections::hinged;
  private static final String BENDING = "[BS]\\d.*";

  /** Stands for a limit factor, which is spoilt by whatever spoils a force. */
  static final CalculixOutput LIMIT_LOAD =
      new CalculixOutput(
          ResultFile.DAT,
          Quantity.FORCE,
          ResultComponent.X,
          false,
          new CalculixOutput.MeshSelection("", List.of(), List.of(), 0, Surface.OUTER, Probe.NONE),
          new CalculixOutput.FrameSelection(CalculixOutput.TimeChoice.LAST, 0),
          Reduction.NONE,
          Reduction.NONE);

  private static final List<Fault> TABLE =
      List.of(
          new Fault(
              "M3D6|M3D8R",
              (model, output) -> true,
              (model, element) -> true,
              "can deform with little or no strain energy, so displacements and stresses are far off with any supports. Use M3D4 or M3D8, or CPS8 for a flat part."),
          new Fault(
              "M3D3|M3D8|T3D3",
              (model, output) -> true,
              (model, element) -> model.slenderness(element) < STUBBY,
              "is less than 15 times as long as it is thick. CalculiX joins such elements only in the middle of their section, so results can be several times off, and more so on a finer mesh. Use T3D2 for a truss, and M3D4 or shells for a membrane."),
          new Fault(
              "S4R|B31R",
              (model, output) -> !output.quantity().isOnSurface() && !output.isOfSectionPrint(),
              ElementFaults::bends,
              "has one integration point, so only its hourglass control resists bending. A deflection can be many times too large or too small. Use S4, S8R, B31 or B32R."),
          new Fault(
              "S3",
              (model, output) -> true,
              (model, element) -> model.hasManyTriangles() && model.bends(element),
              "locks in bending: deflections and stresses can be a quarter of the true ones, or less. Use S6, S4 or S8R."),
          new Fault(
              BENDING,
              (model, output) ->
                  model.deck.canCurve()
                      && (output.quantity().isMotion()
                          || (output.quantity().layout == ValueLayout.STRAIN
                              && !output.isOnSurface())),
              (model, element) -> model.yielding.mayBeCurved(element.id()) && model.bends(element),
              "has too few points through its section to bend beyond the linear range of its material, so a deflection or strain can be off by half. Use solids, or S8R with *SHELL SECTION, COMPOSITE and four equal layers or more. If it stays linear, add *EL PRINT of S for all elements, and read the .dat file."),
          new Fault(
              "(CP[SE]|M3D|S)4R",
              (model, output) -> true,
              (model, element) ->
                  model.slenderness(element) > (model.corrected ? THIN_FROM_2_23 : THIN),
              "is much longer than it is thick. Its hourglass control then takes a part of any bending in its plane, so displacements and stresses can be several times too low. Use the type without R, or a quadratic one."),
          new Fault(
              "C3D20R",
              (model, output) -> output.quantity().isMotion(),
              ElementFaults::isInFreeRow,
              "lies in a single row, whose section can deform without strain at the integration points. Displacements can be many times too large. Use two elements across the row, or C3D20."),
          new Fault(
              "S8R",
              ElementFaults::showsHourglassOfShells,
              (model, element) ->
                  !model.deck.section(element.id()).composite() && model.isInFreeRow(element),
              "lies in a single row, whose section can deform without strain at the integration points. From ccx 2.23 on, the .dat file has that in the displacements across the row. Use two elements across it, or *NODE FILE and from: frd."),
          new Fault(
              "U1",
              (model, output) -> true,
              (model, element) ->
                  !model.corrected && model.planarity.leavesPlane(model.axis(element, 1)),
              "is rigid in bending along its second axis before ccx 2.23. Use ccx 2.23 or later, or B32R."),
          new Fault(
              "U1",
              (model, output) -> true,
              ElementFaults::twistsAsIfRound,
              "may twist, and CalculiX takes I11 + I22 for its torsion constant. That is right only for a round section, and many times too stiff for an open one. Use shells or solids for the members that twist."),
          new Fault(
              "B3[12]|B32R|S6|S8R?",
              (model, output) -> true,
              (model, element) ->
                  Knots.of(model.deck).stiffen(element, /* corners= */ false)
                      && (OffsetFaults.hasOffsets(model.deck.cards()) || model.bends(element)),
              "lies between rigid knots, as does much of its member. CalculiX makes a knot wherever the elements at a node differ in section, offset or direction, and bending is then 4% to 35% too stiff. Use *NODAL THICKNESS for a taper, a composite for stacked shells, shells for a stiffener or a built-up beam, one direction for all elements of a member, and eight elements between joints; or Poisson's ratio 0."),
          new Fault(
              "B32R?",
              (model, output) -> output.quantity().isMotion() || output.quantity().isModal(),
              (model, element) ->
                  Knots.of(model.deck).stiffen(element, /* corners= */ true)
                      && model.bends(element),
              "is one of too few between two joints. CalculiX makes rigid knots there, so a frame can deflect 10% to 20% too little. Use eight elements to a member, or Poisson's ratio 0."),
          new Fault(
              BENDING,
              (model, output) -> true,
              (model, element) -> model.finds(HINGED, element) && model.bends(element),
              "ends on solid or plane elements, a rigid body, or a coupled or tied surface of nodes. CalculiX joins only translations there, so the joint is a hinge. Let one more element run into the other part, on its nodes, or tie a shell by the faces of its edge. If a hinge is meant, join separate nodes by *EQUATION."),
          new Fault(
              "SPRING[12]",
              Connections::rotationalSprings,
              "acts on a rotation (degree of freedom 4 to 6). CalculiX leaves such a spring out. Add a short stiff beam of length a as a lever, with a spring of k/a² across its end."),
          new Fault(
              "GAPUNI|SPRING.",
              Connections::linearised,
              "is nonlinear, but CalculiX does not iterate in this deck's *STATIC steps: a gap never closes, and a spring keeps its first slope. Add NLGEOM to the *STEP."),
          new Fault(
              BENDING,
              Connections::withRotationInEquation,
              "has a node whose rotation is in an *EQUATION. CalculiX does not connect that rotation to the element. For a rigid joint, let the elements share the node; otherwise write the equation for the translations of a short stiff lever."),
          new Fault(
              BENDING,
              Connections::withMisreadTransform,
              "has a moment or a held rotation at a node with a *TRANSFORM. At a joint, a fold or a change of section, CalculiX takes these about the global axes: remove the *TRANSFORM there. Elsewhere on a beam, give the *TRANSFORM the beam's own axes."),
          new Fault(
              "([BS]|CP[SE]|CAX|M3D)\\d.*",
              Connections::withCoupledFace,
              "has a face in the surface of a *COUPLING. CalculiX finds the nodes of such a face only for solids, so the load is lost or acts elsewhere. Put loads and supports on the nodes themselves, or use *DISTRIBUTING COUPLING for a force."),
          new Fault(
              "(CP[SE]|CAX)[34]R?",
              Connections::withTiedFace,
              "has a face in the first surface of a *TIE. CalculiX does not tie the corner nodes of such faces, so the parts stay apart. Give that surface TYPE=NODE."),
          new Fault(
              "DCOUP3D",
              Connections::offCentre,
              "lies off the weighted centre of the nodes of its *DISTRIBUTING COUPLING. CalculiX passes on a force without its moment about that centre. Put the node at the centre, and apply the moment as a pair of forces."));

  private final RunDeck deck;
  private final boolean corrected;
  private final YieldWatch yielding;
  private final List<Sandwich> sandwiches;
  private final Map<Fault, Optional<Element>> found = new HashMap<>();
  private final Planarity planarity;
  private final Map<Function<Connections, Predicate<Element>>, Predicate<Element>> searches =
      new HashMap<>();
  private @Nullable Boolean manyTriangles;
  private @Nullable IdMap sharing;

  /**
   * @param corrected whether ccx 2.23 or a later one solved the deck
   */
  ElementFaults(RunDeck deck, boolean corrected, YieldWatch yielding) {
    this.yielding = yielding;
    this.deck = deck;
    this.corrected = corrected;
    planarity = new Planarity(deck);
    sandwiches = Sandwich.in(deck.cards());
  }

  /** The first fault that changes an output, with its cure. */
  Optional<String> fault(CalculixOutput output) {
    if (RunChecks.NOT_MECHANICAL.contains(output.quantity().label)) {
      return Optional.empty();
    }
    return TABLE.stream()
        .filter(fault -> deck.cards().elementTypes().anyMatch(type -> type.matches(fault.types)))
        .filter(fault -> fault.spoils.test(this, output))
        .flatMap(
            fault ->
                found
                    .computeIfAbsent(
                        fault, it -> first(it.types, element -> it.holds.test(this, element)))
                    .stream()
                    .map(
                        element ->
                            "rests on element %s of TYPE=%s, which %s"
                                .formatted(element.id(), element.type(), fault.text)))
        .findFirst()
        .or(() -> sandwiches.stream().flatMap(it -> it.fault(output, deck).stream()).findFirst());
  }

  /** The first solid beam or flat plate whose plastic strength may count, with the cure. */
  Optional<String> strengthFault() {
    String text =
        "may rest on the plastic strength of element %s of TYPE=%s. CalculiX has too few points through its section, so its plastic moment is up to 15%% off, and a beam yields early under an axial force at a node. Use solids or plane stress elements, or S8R with *SHELL SECTION, COMPOSITE and four equal layers or more.";
    return first(BENDING, this::hasWrongStrength)
        .map(element -> text.formatted(element.id(), element.type()));
  }

  /** A folded or curved shell carries its load mostly in its plane, as a thin-walled beam does. */
  private boolean hasWrongStrength(Element element) {
    ElementSection section = deck.section(element.id());
    return Double.isFinite(section.yieldStress())
        && !section.composite()
        && (element.family().isLine()
            ? section.shape().matches("RECT|CIRC")
            : bends(element) && !planarity.isDeep(deck.mesh().normal(element).normalize()));
  }

  private Optional<Element> first(String ofTypes, Predicate<Element> holds) {
    List<String> types = deck.cards().elementTypes().filter(it -> it.matches(ofTypes)).toList();
    return deck.mesh()
        .elements()
        .filter(element -> types.contains(element.type()) && deck.mesh().isPlaced(element))
        .filter(holds)
        .findFirst();
  }

  private boolean finds(Function<Connections, Predicate<Element>> search, Element element) {
    return searches.computeIfAbsent(search, it -> it.apply(new Connections(deck))).test(element);
  }

  /** Its mean edge over its thickness. A plane element without one has the thickness 1. */
  private double slenderness(Element element) {
    ElementSection section = deck.section(element.id());
    double size = section.dimensions().isEmpty() ? 1 : section.nominal();
    return element.family().isLine()
        ? chord(element).getNorm() / Math.sqrt(size)
        : Math.sqrt(deck.mesh().normal(element).getNorm() / (element.corners() - 2)) / size;
  }

  private Vector3D chord(Element line) {
    List<Integer> nodes = line.nodes();
    return deck.mesh().point(nodes.get(nodes.size() - 1)).subtract(deck.mesh().point(nodes.get(0)));
  }

  private Vector3D axis(Element beam, int index) {
    return Beam.axesOf(beam, 0.5, deck).get(index);
  }

  private boolean hasManyTriangles() {
    if (manyTriangles == null) {
      Mesh mesh = deck.mesh();
      manyTriangles =
          mesh.elementIds().filter(id -> mesh.type(id).equals("S3")).count()
              > FEW * mesh.elementIds().filter(id -> mesh.family(id).bends()).count();
    }
    return manyTriangles;
  }

  /**
   * Whether no corner has more than one neighbour, and neither a support nor inertia holds a node.
   */
  private boolean isInFreeRow(Element element) {
    IdMap counts = sharing;
    if (counts == null) {
      // Counts start at ABSENT, so 1 stands for two elements.
      IdMap counted = new IdMap();
      deck.mesh()
          .nodesOf(deck.mesh().elementIds())
          .forEach(node -> counted.put(node, counted.get(node) + 1));
      planarity
          .lines("BOUNDARY")
          .flatMapToInt(line -> deck.mesh().nodesOf(line.text(0)))
          .forEach(node -> counted.put(node, 2));
      sharing = counts = counted;
    }
    return !deck.cards().has("DYNAMIC")
        && element.nodes().stream().mapToInt(counts::get).allMatch(others -> others < 2);
  }

  /** That mode leaves the motion along the normal of a flat model as it is. */
  private boolean showsHourglassOfShells(CalculixOutput output) {
    int axis =
        List.of(ResultComponent.X, ResultComponent.Y, ResultComponent.Z)
            .indexOf(output.component());
    return corrected
        && output.quantity().isMotion()
        && output.file() == ResultFile.DAT
        && (axis < 0 || deck.mesh().extent(axis).getMax() > deck.mesh().extent(axis).getMin());
  }

  private boolean bends(Element element) {
    return planarity.bends(element);
  }

  private boolean twistsAsIfRound(Element beam) {
    ElementSection section = deck.section(beam.id());
    return Math.abs(section.dimension(1) / section.dimension(3) - 1) > FEW
        && planarity.leavesPlane(axis(beam, 0))
        && planarity.leavesPlane(axis(beam, 1))
        && (planarity.isDeep(axis(beam, 0))
            || planarity.isDeep(axis(beam, 1))
            || planarity.turnsAbout(axis(beam, 2), FEW));
  }
}
