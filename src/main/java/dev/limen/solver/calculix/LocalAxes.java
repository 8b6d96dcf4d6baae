package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.SeriesOperator;
import dev.limen.solver.series.Stage;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** Compares the axes in which a component was printed with those that its output asks for. */
final class LocalAxes {
  /** The cosine of one degree. */
  static final double PARALLEL = 0.99985;

  private final CalculixOutput output;
  private final RunDeck deck;

  /** 1 for a place whose latest row is marked as local. */
  private final IdMap local = new IdMap();

  /** For a range: the places that have had a row in global axes. */
  private final IdSet global = new IdSet();

  /** In a .frd file, which does not mark them, the places that may have local axes. */
  private final IntPredicate unmarked;

  LocalAxes(CalculixOutput output, RunDeck deck) {
    this.output = output;
    this.deck = deck;
    ModelCards cards = deck.cards();
    boolean nodal = output.quantity().isNodal();
    List<Boolean> asksLocal =
        cards
            .all(nodal ? "NODE(FILE|OUTPUT)" : "ELFILE|ELEMENTOUTPUT")
            .map(card -> card.value("GLOBAL").equals("NO"))
            .distinct()
            .toList();
    if (output.file() == ResultFile.DAT || !asksLocal.contains(true)) {
      unmarked = id -> false;
    } else if (nodal) {
      unmarked = deck.transformedNodes()::contains;
    } else {
      boolean oriented = cards.has("ORIENTATION") || cards.hasElements(ElementFamily.SHELL::equals);
      unmarked = id -> oriented;
    }
    refuseIfMixed(
        output.when().isRange()
            && output.file() == ResultFile.FRD
            && asksLocal.size() > 1
            && (nodal ? cards.has("TRANSFORM") : unmarked.test(0)));
  }

  private void refuseIfMixed(boolean mixed) {
    if (mixed) {
      throw output.unmatched(
          "one step gives its values in local axes and another in global ones, so they cannot be subtracted. Write GLOBAL=YES on each card that asks for them.");
    }
  }

  /** Notes whether a .dat file marks a row as local. */
  void mark(int id, boolean marked) {
    if (output.when().isRange()) {
      refuseIfMixed(marked ? global.contains(id) : local.get(id) == 1);
      if (!marked) {
        global.add(id);
      }
    }
    if (marked || local.get(id) == 1) {
      local.put(id, marked ? 1 : 0);
    }
  }

  boolean isLocal(int id) {
    return local.get(id) == 1 || unmarked.test(id);
  }

  /** The operator that looks at the chosen places. */
  SeriesOperator check(BiConsumer<Code, String> warn) {
    return series ->
        new Stage(series) {
          private final IdSet chosen = new IdSet();
          private boolean any;

          @Override
          public void add(Place place, OutputValue... values) {
            any = true;
            if (isLocal(place.id())) {
              chosen.add(place.id());
            }
            next.add(place, values);
          }

          @Override
          public void end() {
            if (any) {
              judge(chosen, warn);
            }
            next.end();
          }
        };
  }

  private void judge(IdSet chosen, BiConsumer<Code, String> warn) {
    String card = output.file() == ResultFile.DAT ? "print card" : "file card";
    if (output.localAxes() && chosen.stream().findAny().isEmpty()) {
      throw output.unmatched(
          "the values are in global axes. Remove 'axes', or give the deck an *ORIENTATION or a *TRANSFORM, with GLOBAL=NO on the "
              + card
              + ".");
    }
    if (!output.localAxes() && !chosen.stream().allMatch(this::isAsGlobal)) {
      warn.accept(
          Code.LOCAL_AXES,
          "gives %s %s in local axes (of a shell, an *ORIENTATION or a *TRANSFORM). For global axes, write GLOBAL=YES on its %s. If the local ones are meant, add axes: local."
              .formatted(output.quantity().keyword(), output.component().keyword(), card));
    }
  }

  /** A shell's first axis is the projection of x on it, or of z where x is its normal. */
  private boolean isAsGlobal(int id) {
    if (output.quantity().isNodal() || (output.file() == ResultFile.FRD && id > 0)) {
      return false;
    }
    Mesh.Element shell = deck.mesh().element(Math.abs(id));
    if (shell.family() != ElementFamily.SHELL
        || deck.section(shell.id()).oriented()
        || !deck.mesh().isPlaced(shell)) {
      return false;
    }
    Vector3D normal = deck.mesh().normal(shell).normalize();
    Vector3D guide = Math.abs(normal.getX()) > PARALLEL ? Vector3D.PLUS_K : Vector3D.PLUS_I;
    Vector3D first = guide.subtract(guide.dotProduct(normal), normal).normalize();
    List<Vector3D> axes = List.of(first, normal.crossProduct(first), normal);
    // Each letter of a component's name is an axis.
    return output
            .component()
            .keyword()
            .chars()
            .mapToDouble(letter -> axes.get(letter - 'x').toArray()[letter - 'x'])
            .reduce(1, (a, b) -> a * b)
        > PARALLEL;
  }
}
