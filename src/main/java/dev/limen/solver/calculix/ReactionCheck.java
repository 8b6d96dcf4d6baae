package dev.limen.solver.calculix;

import dev.limen.solver.Reduction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Compares the forces that an output reads at supports with the loads. CalculiX prints the force
 * that the elements take from a node, which is the reaction plus the load on that node.
 */
final class ReactionCheck {
  private static final double TOLERANCE = 0.03;

  /** Of the sum of all forces' sizes: what rounding and convergence may leave. */
  private static final double NOISE = 1e-4;

  /** Each step costs a pass over the loaded elements. */
  private static final int MOST_STEPS = 10;

  /** These can lead a force to the ground, or give a node's "force" another meaning. */
  private static final String HIDE_FORCES =
      "EQUATION|MPC|RIGIDBODY|COUPLING|DISTRIBUTINGCOUPLING|PRE-TENSIONSECTION";

  private static final String FREE_BODIES = "(C3D|CPS|CPE|CAX|M3D|S\\d|B3|T3D|SPRINGA).*";
  private static final String DEFORMED_GEOMETRY = "HYPER.*|DEFORMATIONPLASTICITY|USERMATERIAL";

  private static final String CONTACT =
      "CalculiX prints wrong forces at clamped nodes of shells and beams in a model with TYPE=SURFACE TO SURFACE contact."
          + " Use TYPE=NODE TO SURFACE or TYPE=MORTAR, or work the reaction out from the loads in a formula.";
  private static final String OLD_VERSION =
      "before version 2.23, CalculiX can print wrong forces at clamped nodes of beams and of inclined shells, such as a large axial force under pure bending."
          + " Use ccx 2.23 or later, or work the reaction out from the loads in a formula.";
  private static final String DRIVER =
      "before version 2.23, CalculiX leaves out the force that reaches a supported node through an *EQUATION, an *MPC or a coupling."
          + " Use ccx 2.23 or later, or read the reaction at the other supports.";
  private static final String LOADED_DRIVER =
      "before version 2.23, CalculiX prints a force of 0 at a loaded node that only an *EQUATION ties to the model. Use ccx 2.23 or later, or the load itself in a formula.";
  private static final String BOLT =
      "before version 2.23, CalculiX prints a part of the bolt force, or 0, at the node of a *PRE-TENSION SECTION. Use ccx 2.23 or later, or a *SECTION PRINT through the bolt.";
  private static final String TIED =
      "CalculiX leaves out the force that reaches a supported node through a *TIE. Keep supports off the elements of its second surface, or read the other supports.";
  private static final String SHARE =
      "this force differs from the reaction by over 3%, because CalculiX leaves out the load that acts on the supported nodes themselves,"
          + " such as their share of a pressure or of the weight. Use smaller elements at the supports, or work the reaction out from the loads in a formula.";
  private static final String IMBALANCE =
      "the reactions that CalculiX prints differ from the sum of the loads by over 3%."
          + " Check that the model is held in every direction, and that no supported node is part of a *TIE.";

  private final CalculixOutput output;
  private final RunDeck deck;
  private final Supports supports;
  private final Optional<ExpandedMesh> expanded;
  private final boolean total;
  private final List<Integer> axes;
  private final double scale;

  /** By step, the last forces: by node, or the total under 0. */
  private final Map<Integer, Map<Integer, Vector3D>> printed = new HashMap<>();

  private Map<Integer, Vector3D> rows = new HashMap<>();
  private final IdSet read = new IdSet();
  private String set;

  ReactionCheck(
      CalculixOutput output, RunDeck deck, Supports supports, Optional<ExpandedMesh> expanded) {
    this.expanded = expanded;
    this.output = output;
    this.deck = deck;
    this.supports = supports;
    total = output.quantity() == Quantity.TOTAL_FORCE;
    // An axisymmetric model carries radial loads within itself, and a plane one has no z.
    boolean plane = deck.cards().elementTypes().anyMatch(type -> type.startsWith("CP"));
    axes =
        Stream.of(0, 1, 2)
            .filter(axis -> deck.cards().isAxisymmetric() ? axis == 1 : axis < 2 || !plane)
            .filter(
                axis ->
                    !output.component().isPrinted()
                        || output.component().keyword().charAt(0) == 'x' + axis)
            .toList();
    scale = FullCircle.factor(output, deck.cards(), expanded.isPresent());
    set = output.where().set();
  }

  static boolean appliesTo(CalculixOutput output) {
    return (output.quantity() == Quantity.FORCE || output.quantity() == Quantity.TOTAL_FORCE)
        && output.when().mode() == 0;
  }

  boolean begin(ResultBlock block) {
    // Of several totals that one output matches, the first is checked.
    set = total && set.isEmpty() ? block.set() : set;
    rows = printed.computeIfAbsent(block.frame().step(), step -> new HashMap<>());
    if (output.file() == ResultFile.FRD) {
      rows.clear();
    }
    printed.remove(block.frame().step() - MOST_STEPS);
    return !total || set.equals(block.set());
  }

  void row(ResultRow row) {
    int node =
        expanded
            .map(solids -> solids.isReplaced(row.id()) ? 0 : solids.deckNode(row.id()))
            .orElse(row.id());
    read.add(node);
    if (total || supports.isEverHeld(node)) {

      // A .dat file may repeat a node, and a .frd file may have several for one of the deck.
      rows.merge(
          node,
          row.vector().scalarMultiply(scale),
          (earlier, next) -> expanded.isPresent() ? earlier.add(next) : next);
    }
  }

  Optional<String> warning(NavigableSet<Integer> steps, boolean correctedVersion) {
    IdSet leftOut = PlaceOperators.auxiliaryNodes(output, deck);
    IntStream bolts = deck.cards().nodesNamed("PRE-TENSIONSECTION", "NODE");
    if (!correctedVersion
        && bolts.anyMatch(id -> !leftOut.contains(id) && chosenNodes().test(id))) {
      return Optional.of(BOLT);
    }
    if (!correctedVersion && deck.cards().has("EQUATION") && readsLoadedDriver()) {
      return Optional.of(LOADED_DRIVER);
    }
    return steps.descendingSet().stream()
        .filter(step -> !axes.isEmpty() && step <= supports.steps() && printed.containsKey(step))
        .limit(MOST_STEPS)
        .flatMap(step -> new Balance(step).warning(correctedVersion).stream())
        .findFirst();
  }

  private boolean readsLoadedDriver() {
    NodeActions actions = deck.walk(new NodeActions(deck));
    IdSet ofElements = IdSet.of(deck.mesh().nodesOf(deck.mesh().elementIds()));
    return actions.inEquations().stream()
        .filter(chosenNodes())
        .filter(node -> !ofElements.contains(node) && (total || read.contains(node)))
        .anyMatch(
            node -> axes.stream().anyMatch(axis -> (actions.loadsAt(node) & (1 << axis)) > 0));
  }

  private IntPredicate chosenNodes() {
    IdSet members = IdSet.of(deck.mesh().nodesOf(set));
    IdSet listed = IdSet.of(output.where().nodes().stream().mapToInt(node -> node));
    return node ->
        (set.isEmpty() || members.contains(node))
            && (output.where().nodes().isEmpty() || listed.contains(node));
  }

  /** The loads and the printed forces at the end of one step. NaN draws no warning. */
  private final class Balance implements ElementLoads.Sink {
    private final int step;
    private final Map<Integer, Vector3D> forces;
    private final IntPredicate chosen = chosenNodes();

    /** The loads along the held directions of each node. */
    private final Map<Integer, Vector3D> onSupports = new HashMap<>();

    private Vector3D resultant = Vector3D.ZERO;
    private Vector3D onChosen = Vector3D.ZERO;
    private double sizes;

    Balance(int step) {
      this.step = step;
      forces = new HashMap<>(printed.getOrDefault(step, Map.of()));
      AppliedLoads.spread(deck, step, this);
      List<Integer> range = output.when().range();
      if (!range.isEmpty() && range.stream().allMatch(this::isHeldAlike)) {
        // What both steps have, such as the weight, is no error of their range.
        int other = range.get(0) + range.get(1) - step;
        Map<Integer, Vector3D> before = printed.getOrDefault(other, Map.of());
        forces.replaceAll((node, force) -> force.subtract(before.getOrDefault(node, Vector3D.NaN)));
        AppliedLoads.spread(deck, other, (node, force) -> add(node, force.negate()));
      }
    }

    private boolean isHeldAlike(int other) {
      IntFunction<List<List<Integer>>> held =
          of ->
              axes.stream().map(axis -> supports.held(of, axis).stream().boxed().toList()).toList();
      return other <= supports.steps()
          && printed.containsKey(other)
          && held.apply(other).equals(held.apply(step));
    }

    @Override
    public void add(int node, Vector3D force) {
      resultant = resultant.add(force);
      sizes += force.getNorm();
      onChosen = chosen.test(node) ? onChosen.add(force) : onChosen;
      if (supports.isEverHeld(node)) {
        double[] held = force.toArray();
        IntStream.range(0, 3)
            .filter(axis -> !supports.held(step, axis).contains(node))
            .forEach(axis -> held[axis] = 0);
        onSupports.merge(node, new Vector3D(held), Vector3D::add);
      }
    }

    Optional<String> warning(boolean correctedVersion) {
      if (!correctedVersion && readsDriver()) {
        return Optional.of(DRIVER);
      }
      double imbalance = imbalance();
      if (Double.isNaN(imbalance) && deck.cards().has("TIE") && readsTied()) {
        return Optional.of(TIED);
      }
      // The errors of several supports may cancel, so a balance clears only their sum.
      if (!(imbalance <= 1 && readsAllSupports())) {
        boolean contact =
            deck.cards()
                .all("CONTACTPAIR")
                .anyMatch(pair -> pair.value("TYPE").equals("SURFACETOSURFACE"));
        if ((contact || !correctedVersion) && readsMisprint(contact)) {
          return Optional.of(contact ? CONTACT : OLD_VERSION);
        }
      }
      return imbalance > 1 && !loadsFollow()
          ? Optional.of(IMBALANCE)
          : missesOwnLoad() ? Optional.of(SHARE) : Optional.empty();
    }

    private boolean readsDriver() {
      if (!deck.cards().has("EQUATION|MPC|.*COUPLING")) {
        return false;
      }
      IdSet drivers = IdSet.of(deck.cards().nodesNamed("COUPLING", "REFNODE"));
      drivers.addAll(deck.walk(new NodeActions(deck)).inEquations());
      Mesh mesh = deck.mesh();
      mesh.nodesOf(mesh.elementIds().filter(id -> mesh.type(id).equals("DCOUP3D")))
          .forEach(drivers::add);
      return heldNodes().filter(chosen).anyMatch(drivers::contains);
    }

    private boolean readsTied() {
      IdSet masters = new IdSet();
      deck.walk(
          CardWalker.dataOf(
              "TIE", tie -> deck.elementsOfSurface(tie.text(1)).forEach(masters::add)));
      IdSet held = IdSet.of(heldNodes().filter(chosen));
      return deck.mesh().nodesOf(masters.stream()).anyMatch(held::contains);
    }

    private boolean readsAllSupports() {
      int[] nodes = heldNodes().toArray();
      return IntStream.of(nodes).allMatch(chosen)
          && (total || nodes.length == 1 || !output.overPlaces().isExtreme());
    }

    /** A dynamic step holds rotations by knots. */
    private boolean readsMisprint(boolean contact) {
      return !deck.cards().has("DYNAMIC")
          && supports
              .clamped(step)
              .filter(chosen)
              .anyMatch(
                  node ->
                      axes.stream()
                          .anyMatch(axis -> supports.mayMisprint(step, node, axis, contact)));
    }

    private IntStream heldNodes() {
      return axes.stream().flatMapToInt(axis -> supports.held(step, axis).stream()).distinct();
    }

    /** As a multiple of what is tolerated; NaN unless all loads and reactions are known. */
    private double imbalance() {
      if (!isFreeBody() || !(sizes > 0)) {
        return Double.NaN;
      }
      double noise =
          NOISE * (sizes + forces.values().stream().mapToDouble(Vector3D::getNorm).sum());
      double worst = 0;
      for (int axis : axes) {
        worst = Math.max(worst, Math.abs(reaction(axis) + resultant.toArray()[axis]));
      }
      return worst / Math.max(TOLERANCE * resultant.getNorm(), noise);
    }

    private double reaction(int axis) {
      IdSet held = supports.held(step, axis);
      if (total) {
        return held.stream().allMatch(chosen)
            ? force(0).subtract(onChosen).toArray()[axis]
            : Double.NaN;
      }
      return held.stream().noneMatch(chosen)
          ? Double.NaN
          : held.stream().mapToDouble(node -> reactionAt(node).toArray()[axis]).sum();
    }

    private boolean isFreeBody() {
      ModelCards cards = deck.cards();

      return supports.isUnderstood()
          && !cards.has(HIDE_FORCES)
          && cards.elementTypes().allMatch(type -> type.matches(FREE_BODIES));
    }

    /** Such loads are known only for the first shape, so a balance tells more than its lack. */
    private boolean loadsFollow() {
      ModelCards cards = deck.cards();
      return (cards.has(DEFORMED_GEOMETRY) || cards.hasLargeDisplacements())
          && cards.has("DS?LOAD");
    }

    private boolean missesOwnLoad() {
      int[] nodes =
          heldNodes().filter(chosen).filter(node -> total || forces.containsKey(node)).toArray();
      Reduction rule = output.overPlaces();
      double read;
      double meant;
      if (total || !rule.isExtreme()) {
        Vector3D share = sum(IntStream.of(nodes).mapToObj(this::loadOn));
        Vector3D all = total ? force(0) : sum(IntStream.of(nodes).mapToObj(this::force));
        // With loaded free nodes among them, the sum is not meant as a reaction.
        boolean onlySupports = Math.abs(component(onChosen.subtract(share))) <= NOISE * sizes;
        read = onlySupports ? component(all) : Double.NaN;
        meant = component(all.subtract(share));
      } else {
        read = extreme(rule, IntStream.of(nodes).mapToObj(this::force));
        meant = extreme(rule, IntStream.of(nodes).mapToObj(this::reactionAt));
      }
      return Math.abs(read - meant) > Math.max(TOLERANCE * Math.abs(meant), NOISE * sizes);
    }

    private double extreme(Reduction rule, Stream<Vector3D> vectors) {
      return vectors.mapToDouble(this::component).map(rule::severity).max().orElse(Double.NaN);
    }

    private double component(Vector3D force) {
      return output.component().isPrinted() ? force.toArray()[axes.get(0)] : force.getNorm();
    }

    private Vector3D force(int node) {
      return forces.getOrDefault(node, Vector3D.NaN);
    }

    private Vector3D loadOn(int node) {
      return onSupports.getOrDefault(node, Vector3D.ZERO);
    }

    private Vector3D reactionAt(int node) {
      return force(node).subtract(loadOn(node));
    }

    private static Vector3D sum(Stream<Vector3D> vectors) {
      return vectors.reduce(Vector3D.ZERO, Vector3D::add);
    }
  }
}
