package dev.limen.solver.calculix;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The forces on the nodes at the end of a static step. What is not understood comes out as NaN. */
final class AppliedLoads {
  private static final String DISTRIBUTED = "DS?LOAD";

  /** Other procedures take loads away, or keep them in ways of their own. */
  private static final String PLAIN_PROCEDURES = "STATIC|VISCO|HEATTRANSFER|FREQUENCY";

  private final RunDeck deck;
  private final StepCards cards;
  private final ElementLoads.Sink sink;
  private final ElementLoads elements;

  /** By kind of load, where a later step has given it. That replaces an earlier step's. */
  private final Map<String, IdSet> replaced = new HashMap<>();

  private final Map<String, IdSet> given = new HashMap<>();

  private AppliedLoads(RunDeck deck, StepCards cards, ElementLoads.Sink sink) {
    this.deck = deck;
    this.cards = cards;
    this.sink = sink;
    elements = new ElementLoads(deck, sink);
  }

  static void spread(RunDeck deck, int step, ElementLoads.Sink sink) {
    StepCards cards = deck.stepCards();
    boolean plain =
        cards.hasAllLoads()
            && !deck.cards().has("TRANSFORM|MODELCHANGE|CYCLICSYMMETRYMODEL|SUBMODEL")
            && (!deck.cards().isAxisymmetric()
                || deck.cards().elementTypes().allMatch(type -> type.startsWith("CAX")))
            && !cards.cards(step, "STATIC|VISCO").isEmpty()
            && IntStream.rangeClosed(1, step).allMatch(each -> isPlain(cards, each));
    if (!plain) {
      sink.addUnknown();
      return;
    }
    var loads = new AppliedLoads(deck, cards, sink);
    loads.addBackwards(step, "CLOAD", "CLOAD");
    loads.addBackwards(step, DISTRIBUTED, "DLOAD", "DSLOAD");
  }

  private static boolean isPlain(StepCards cards, int step) {
    return !cards.cards(step, PLAIN_PROCEDURES).isEmpty() && !cards.perturbs(step);
  }

  private void addBackwards(int last, String family, String... keywords) {
    for (int step = last; step > 0; step--) {
      cards.lines(step, keywords).forEach(this::add);
      given.forEach((kind, ids) -> replaced.computeIfAbsent(kind, key -> new IdSet()).addAll(ids));
      given.clear();
      if (cards.renews(step, family)) {
        return;
      }
    }
  }

  private void add(DataLine line) {
    Card card = line.card();
    String label = line.text(1);
    double size = line.numberOrZero(2);
    double value =
        card.has("AMPLITUDE") || card.has("USER") || card.has("SECTOR") ? Double.NaN : size;
    if (card.keyword().equals("CLOAD") && label.matches("[1-3]")) {
      double[] force = new double[3];
      force[Integer.parseInt(label) - 1] = value;
      each(deck.mesh().nodesOf(line.text(0)), label, node -> sink.add(node, new Vector3D(force)));
    } else if (card.keyword().equals("DSLOAD") && label.equals("P")) {
      addOnSurface(line.text(0), value);
    } else if (card.keyword().equals("DLOAD") && label.matches("P[1-6]?")) {
      each(
          deck.mesh().elementIdsOf(line.text(0)),
          label,
          id -> elements.addPressure(id, label, value));
    } else if (label.equals("GRAV")) {
      Vector3D along = line.vector(3);
      Vector3D unit = along.scalarMultiply(1 / along.getNorm());
      // Weights in other directions, or on other sets, add up.
      String kind = label + line.text(0) + unit;
      each(
          deck.mesh().elementIdsOf(line.text(0)),
          kind,
          id -> elements.addWeight(id, unit.scalarMultiply(value)));
    } else if (!(card.keyword().equals("CLOAD") && label.matches("[4-6]"))) {
      sink.addUnknown();
    }
  }

  private void addOnSurface(String name, double pressure) {
    List<DataLine> faces = deck.surface(name).toList();
    // The faces of a shell are named in other ways than its loads.
    if (faces.isEmpty() || deck.cards().hasElements(ElementFamily::bends)) {
      sink.addUnknown();
      return;
    }
    for (DataLine face : faces) {
      String label = face.text(1).replace('S', 'P');
      each(
          deck.mesh().elementIdsOf(face.text(0)),
          label,
          id -> elements.addPressure(id, label, pressure));
    }
  }

  private void each(IntStream targets, String kind, IntConsumer load) {
    int[] ids = targets.toArray();
    if (ids.length == 0) {
      sink.addUnknown();
    }
    IdSet later = replaced.getOrDefault(kind, new IdSet());
    IdSet now = given.computeIfAbsent(kind, key -> new IdSet());
    for (int id : ids) {
      now.add(id);
      if (!later.contains(id)) {
        load.accept(id);
      }
    }
  }
}
