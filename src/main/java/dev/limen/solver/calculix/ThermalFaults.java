package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import dev.limen.solver.OutputCollector;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Holds the thermal loads of shells and beams against the few uses that agree with a hand
 * calculation; see the verification manual. Most others are wrong, so all others draw a warning.
 */
final class ThermalFaults implements CardWalker.CardListener {
  static final String COUPLED = "(UN)?COUPLEDTEMPERATURE-DISPLACEMENT";
  private static final Set<String> VERIFIED = Set.of("S8R ", "B32R RECT", "B32R PIPE", "B32R BOX");

  private final RunDeck deck;
  private final ModelCards cards;

  /**
   * The nodes with a gradient along a normal or a second axis, and those with one along a first.
   */
  private final List<IdSet> graded = List.of(new IdSet(), new IdSet());

  /** The nodes that have a gradient now, and those that should have lost it by OP=NEW. */
  private final Set<Integer> standing = new HashSet<>();

  private final Set<Integer> renewed = new HashSet<>();
  private boolean outlivesRenewal;

  /** Whether this step has had a *TEMPERATURE card. Only its first one can renew. */
  private boolean loaded;

  ThermalFaults(RunDeck deck) {
    this.deck = deck;
    cards = deck.cards();
  }

  /** The first fault, with its cure. */
  Optional<String> fault(OutputCollector run) throws IOException {
    if (!cards.has("TEMPERATURE|" + COUPLED) || !cards.hasElements(ThermalFaults::hasDepth)) {
      return Optional.empty();
    }
    if (cards.has("EXPANSION")
        && cards.sections().stream().anyMatch(ThermalFaults::hasUnlikeLayers)) {
      return Optional.of(
          "CalculiX lets the layers of a composite shell share one strain through the thickness. With unlike layers, thermal stresses are then wrong by 20% or more, however fine the mesh. Use solid elements, with one or more through each layer.");
    }
    List<String> files =
        cards.all("TEMPERATURE").flatMap(card -> card.inputFile().stream()).toList();
    for (String file : files) {
      if (Files.isRegularFile(run.file(file)) && ExpandedMesh.of(run.file(file), deck).isEmpty()) {
        return Optional.of(
            "The temperatures in %s are those of the deck's own nodes, so shells and beams lose their gradient, and with ccx 2.20 all heat. Write that file with *NODE FILE, OUTPUT=3D."
                .formatted(file));
      }
    }
    deck.walk(this);
    if (outlivesRenewal) {
      return Optional.of(
          "*TEMPERATURE, OP=NEW does not reset the gradient of a shell or beam: CalculiX keeps that of the step before. In that step, list every node that had a gradient.");
    }
    // Heat that passes through a face makes a gradient that the deck does not show.
    boolean solved =
        !files.isEmpty() || (cards.has(COUPLED) && cards.has("FILM|DFLUX|RADIATE|GAPCONDUCTANCE"));
    return deck.mesh()
        .elements()
        .filter(element -> hasDepth(deck.mesh().family(element.id())))
        .filter(element -> !isVerified(element, solved))
        .findFirst()
        .map(
            element ->
                "Element %s can have a temperature gradient through its section, which CalculiX loses or distorts in most shells and beams. Use S8R of one isotropic material without COMPOSITE, or B32R with SECTION=RECT, PIPE or BOX, with no OFFSET along the gradient; or use solid elements."
                    .formatted(element.id()));
  }

  private boolean isVerified(Mesh.Element element, boolean solved) {
    ElementSection section = deck.section(element.id());
    boolean second = element.nodes().stream().anyMatch(graded.get(0)::contains);
    boolean first =
        deck.mesh().family(element.id()) != ElementFamily.SHELL
            && element.nodes().stream().anyMatch(graded.get(1)::contains);
    return !(solved || first || second)
        || (VERIFIED.contains(element.type() + " " + section.shape())
            && section.isIsotropic()
            && !(first && section.offsets().get(0) != 0)
            && !(second && section.offsets().get(1) != 0));
  }

  private static boolean hasDepth(ElementFamily family) {
    return family.bends() || family == ElementFamily.USER_BEAM;
  }

  /** In material or in orientation. */
  private static boolean hasUnlikeLayers(ModelCards.WrittenCard section) {
    return section.card().has("COMPOSITE")
        && section.data().stream()
                .map(layer -> List.of(layer.text(2), layer.text(3)))
                .distinct()
                .count()
            > 1;
  }

  @Override
  public boolean begin(Card card, Span span) {
    boolean load = card.keyword().equals("TEMPERATURE");
    if (load && !loaded && card.value("OP").equals("NEW")) {
      renewed.addAll(standing);
    }
    boolean ends = card.keyword().equals("ENDSTEP");
    outlivesRenewal |= ends && !renewed.isEmpty();
    loaded = load || (loaded && !ends);
    return load
        || (card.keyword().equals("INITIALCONDITIONS") && card.value("TYPE").equals("TEMPERATURE"));
  }

  @Override
  public void data(DataLine line) {
    double[] gradients = {line.number(2), line.number(3)};
    deck.mesh()
        .nodesOf(line.text(0))
        .forEach(
            node -> {
              renewed.remove(node);
              standing.remove(node);
              for (int i = 0; i < graded.size(); i++) {
                if (Math.abs(gradients[i]) > 0) {
                  graded.get(i).add(node);
                  standing.add(node);
                }
              }
            });
  }
}
