package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.solver.Reduction;
import dev.limen.solver.series.Places;
import dev.limen.solver.series.SeriesOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The operators that turn the rows of a result file into the places and values that an output
 * means. Where the file cannot give those, the output is refused here.
 */
final class PlaceOperators {
  private final CalculixOutput output;
  private final Quantity quantity;
  private final RunDeck deck;
  private final ModelCards cards;
  private final SurfaceValues surfaces;
  private final BiConsumer<Code, String> warn;
  private final List<SeriesOperator> operators = new ArrayList<>();
  private IdSet required;
  private final @Nullable ProbeOperators probe;

  /**
   * @param expanded the solids of a .frd file that stand for the deck's other elements, if any
   * @param probe where the output has coordinates
   */
  PlaceOperators(
      CalculixOutput output,
      RunDeck deck,
      Optional<ExpandedMesh> expanded,
      SurfaceValues surfaces,
      @Nullable ProbeOperators probe,
      BiConsumer<Code, String> warn) {
    this.output = output;
    this.deck = deck;
    this.surfaces = surfaces;
    this.warn = warn;
    this.probe = probe;
    quantity = output.quantity();
    cards = deck.cards();
    required = IdSet.of(output.where().ids().stream().mapToInt(Integer::intValue));
    if (output.surface() != Surface.OUTER
        && output.surface() != Surface.POINTS
        && !cards.hasElements(ElementFamily::bends)) {
      throw output.unmatched(
          "only shells and beams have a %s surface, and the deck has none. Remove 'surface'."
              .formatted(output.surface().keyword()));
    }
    if (output.when().isRange()
        && output.isPeakOfHeat()
        && quantity.isNodal()
        && expanded.isPresent()
        && cards.hasElements(ElementFamily::bends)) {
      throw output.unmatched(
          "the hottest face of a shell or beam can differ between two steps. Give each step an output of its own, or remove 'from' for the mean through the section.");
    }
    if (probe != null) {
      addForProbe(probe, expanded);
      return;
    }
    boolean flux = quantity == Quantity.HEAT_FLUX && output.isPeakOfHeat();
    flux &= cards.elementTypes().noneMatch(type -> type.matches("S4R|B[23]1R"));
    if (output.file() == ResultFile.FRD && !quantity.isModal()) {
      addForFrd(new Members(output, deck), expanded);
    } else if ((output.isOnSurface() || flux) && cards.hasElements(ElementFamily::bends)) {
      operators.add(surfaces::ofIntegrationPoints);
    }
    IdSet auxiliary = auxiliaryNodes(output, deck);
    operators.add(Places.where(place -> !auxiliary.contains(place.id())));
    watchPlasticStrain();
    watchEdgesOfFields();
  }

  List<SeriesOperator> operators() {
    return operators;
  }

  /** The nodes or elements that each frame must have. */
  IdSet required() {
    return quantity.vanishesWithoutContact() ? new IdSet() : required;
  }

  private void addForProbe(ProbeOperators probe, Optional<ExpandedMesh> expanded) {
    if (quantity.isNodal()) {
      expanded.ifPresent(
          solids ->
              operators.add(next -> new DeckNodes(output, deck, solids, node -> false, next)));
    } else if (output.file() == ResultFile.FRD && expanded.isEmpty()) {
      probe.elements().forEach(this::refuseMeanOfSection);
    }
    watchEdgesOfFields();
  }

  private void addForFrd(Members members, Optional<ExpandedMesh> expanded) {
    List<Integer> named = output.where().nodes();
    required = IdSet.of(named.stream().mapToInt(Integer::intValue));
    if (quantity.position == ResultPosition.SET) {
      required.addAll(members.required(ElementFamily::isLine));
      operators.add(next -> new SectionForces(output, deck, members, warn, next));
      return;
    }
    if (quantity.isOnSurface()
        && cards.has("SPRING")
        && members.elements().findAny().isPresent()
        && members.elements().allMatch(id -> deck.mesh().type(id).startsWith("SPRING"))) {
      throw output.unmatched(
          "a spring has no %s. Read the force at its nodes.".formatted(quantity.keyword()));
    }
    if (quantity.position == ResultPosition.POINT && expanded.isPresent()) {
      ExpandedMesh solids = expanded.get();
      // These nodes are judged with their elements.
      IdSet ofElements = members.nodesOf(ElementFamily::isExpanded);
      required = IdSet.of(required.stream().filter(node -> !ofElements.contains(node)));
      required.addAll(members.required(ElementFamily.SOLID::equals));
      operators.add(next -> new ExpandedElements(output, deck, solids, members, surfaces, next));
    } else if (quantity.position == ResultPosition.POINT) {
      refuseMeans(members);
      required.addAll(members.required(family -> family != ElementFamily.OTHER));
    } else {
      required.addAll(
          members.required(
              family -> quantity.layout == ValueLayout.VECTOR || family != ElementFamily.OTHER));
      expanded.ifPresent(
          solids ->
              operators.add(next -> new DeckNodes(output, deck, solids, members::names, next)));
    }
    if (members.isChosen()) {
      operators.add(Places.where(place -> place.id() < 0 || members.hasNode(place.id())));
    } else if (quantity == Quantity.TEMPERATURE) {
      // The nodes that CalculiX adds for a knot have a temperature of 0.
      operators.add(Places.where(place -> deck.mesh().hasNode(place.id())));
    }
  }

  /** At the deck's own nodes, a .frd file has the mean over the section and over all members. */
  private void refuseMeans(Members members) {
    if (!cards.hasElements(family -> family.bends() || family.isLine())) {
      return;
    }
    Mesh mesh = deck.mesh();
    String cure = cureForMeans();
    IdSet ofTrusses = new IdSet();
    for (int id : members.elements().toArray()) {
      ElementFamily family = mesh.family(id);
      if (family.isLine() && quantity == Quantity.STRESS && cards.hasSectionForces()) {
        throw output.unmatched(
            "with SECTION FORCES, the stress block holds the forces and moments of element %s. Use quantity: section_force or section_moment, or choose a set without beams and trusses. For their stress: %s"
                .formatted(id, cure));
      }
      refuseMeanOfSection(id);
      if (family == ElementFamily.TRUSS) {
        mesh.element(id).nodes().stream().filter(members::hasNode).forEach(ofTrusses::add);
      }
    }
    IdSet met = new IdSet();
    for (Mesh.Element element : mesh.elements(ElementFamily::isExpanded)) {
      for (int node : element.nodes()) {
        if (ofTrusses.contains(node) && !met.add(node)) {
          throw output.unmatched(
              "the .frd file has at node %s the mean %s of all members that meet there. %s"
                  .formatted(node, quantity.keyword(), cure));
        }
      }
    }
  }

  private void refuseMeanOfSection(int id) {
    if (deck.mesh().family(id).bends()
        && quantity.isOnSurface()
        && output.surface() != Surface.MIDDLE) {
      throw output.unmatched(
          "with OUTPUT=2D, CalculiX averages the %s of element %s through its section, and the bending is lost. %s If that mean is meant, add surface: middle."
              .formatted(quantity.keyword(), id, cureForMeans()));
    }
  }

  private String cureForMeans() {
    return cards.hasSectionForces()
        ? "Add the two lines '*EL PRINT, ELSET=%s' and '%s' to the step, and remove 'from'."
            .formatted(
                output.where().set().isEmpty() ? "name" : output.where().set(), quantity.label)
        : "Write '*EL FILE, OUTPUT=3D' in the first step, and OUTPUT=2D on no card.";
  }

  /**
   * The "displacement" of a rigid body's ROT NODE is a rotation, and that of a pre-tension
   * section's node a shortening. They stay out of a reduction, unless the set holds nothing else.
   */
  static IdSet auxiliaryNodes(CalculixOutput output, RunDeck deck) {
    IdSet auxiliary =
        IdSet.of(
            IntStream.concat(
                deck.cards().nodesNamed("RIGIDBODY", "ROTNODE"),
                deck.cards().nodesNamed("PRE-TENSIONSECTION", "NODE")));
    String set = output.where().set();
    boolean leftOut =
        (output.quantity() == Quantity.DISPLACEMENT || output.quantity() == Quantity.FORCE)
            && (output.reduction() != Reduction.NONE || output.across() != Reduction.NONE)
            && output.where().nodes().isEmpty()
            && auxiliary.stream().findAny().isPresent()
            && deck.mesh()
                .sets()
                .nodesOf(set)
                .filter(nodes -> nodes.stream().allMatch(auxiliary::contains))
                .isEmpty();
    return leftOut ? auxiliary : new IdSet();
  }

  private void watchEdgesOfFields() {
    boolean mixed =
        deck.cards().all("SHELLSECTION").map(card -> card.has("NODALTHICKNESS")).distinct().count()
            > 1;
    IdSet beside =
        mixed && quantity.isOnSurface() ? Knots.of(deck).besideFieldEdges() : new IdSet();
    IntConsumer action =
        id ->
            warn.accept(
                Code.KNOT_AT_FIELD_EDGE,
                "includes shells where a thickness field ends beside a plain section of the same thickness. CalculiX joins the two by a stiff knot, which can change the %s there by 17%%. Let the field cover the whole wall, or choose a set away from its edge."
                    .formatted(quantity.keyword()));
    if (probe != null) {
      probe.elements().filter(beside::contains).forEach(action);
    } else if (beside.stream().findAny().isPresent()) {
      operators.add(deck.watch(output, beside::contains, action));
    }
  }

  /** It has no sign, so the points on both sides of a bent section show no slope. */
  private void watchPlasticStrain() {
    if (quantity == Quantity.PLASTIC_STRAIN
        && output.surface() != Surface.POINTS
        && output.where().point() == 0
        && cards.hasElements(ElementFamily::bends)) {
      operators.add(
          deck.watch(
              output,
              id -> deck.mesh().family(id).bends(),
              id ->
                  warn.accept(
                      Code.PEAK_INSIDE_ELEMENT,
                      "gives the plastic strain of a shell or beam from its integration points, inside the section. In bending, the surface yields earlier and more. Use quantity: strain, which is that of the surface. If the points are meant, read the .dat file with surface: points.")));
    }
  }
}
