package dev.limen.solver.calculix;

import dev.limen.solver.Excerpts;
import dev.limen.solver.UnmatchedOutputException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes and elements that an output chooses from a .frd file, which names no sets. */
final class Members {
  private final CalculixOutput output;
  private final RunDeck deck;
  private final IdSet named;
  private @Nullable IdSet nodes;
  private @Nullable IdSet elements;
  private boolean byNode;

  Members(CalculixOutput output, RunDeck deck) {
    this.output = output;
    this.deck = deck;
    CalculixOutput.MeshSelection where = output.where();
    named = IdSet.of(where.nodes().stream().mapToInt(Integer::intValue));
    if (!where.set().isEmpty()) {
      takeSet(where.set());
    }
    if (!where.elements().isEmpty()) {
      elements = narrowed(elements, where.elements(), "element");
      requireAll(
          where.elements(), id -> !deck.mesh().type(id).isEmpty(), "the deck has no element");
    }
    if (elements != null) {
      IdSet given = nodes;
      nodes =
          IdSet.of(nodesOf(elements.stream()).filter(id -> given == null || given.contains(id)));
    }
    if (!where.nodes().isEmpty()) {
      nodes = narrowed(nodes, where.nodes(), "node");
      byNode = true;
    }
  }

  /** Where both kinds of set have the name, a stress belongs to the elements. */
  private void takeSet(String name) {
    MeshSets sets = deck.mesh().sets();
    nodes = sets.nodesOf(name).orElse(null);
    elements = sets.elementsOf(name).orElse(null);
    if (nodes == null && elements == null) {
      throw output.unmatched(
          "the .frd file names no sets, and the deck does not list the members of %s as plain numbers. %s."
              .formatted(
                  name,
                  sets.names().isEmpty()
                      ? "It has no sets"
                      : "Its sets are " + Excerpts.list(sets.names())));
    }
    byNode = elements == null || (nodes != null && output.quantity().isNodal());
    if (byNode) {
      elements = null;
    } else {
      nodes = null;
    }
  }

  private IdSet narrowed(@Nullable IdSet earlier, List<Integer> ids, String kind) {
    if (earlier != null) {
      requireAll(ids, earlier::contains, "the chosen set or elements have no " + kind);
    }
    return IdSet.of(ids.stream().mapToInt(Integer::intValue));
  }

  private void requireAll(List<Integer> ids, IntPredicate known, String complaint) {
    List<Integer> others = ids.stream().filter(id -> !known.test(id)).toList();
    if (!others.isEmpty()) {
      throw output.unmatched(complaint + " " + Excerpts.list(others) + ". Check the number.");
    }
  }

  private IntStream nodesOf(IntStream some) {
    return deck.mesh().nodesOf(some);
  }

  /** Those of the chosen elements of some families. */
  IdSet nodesOf(Predicate<ElementFamily> families) {
    return IdSet.of(nodesOf(elements().filter(id -> families.test(deck.mesh().family(id)))));
  }

  /** False for the whole model. */
  boolean isChosen() {
    return nodes != null;
  }

  /** Whether all members must have results. Elements that a step removes have none. */
  boolean isComplete() {
    return isChosen() && !deck.cards().has("MODELCHANGE");
  }

  boolean isByNode() {
    return byNode;
  }

  /** Whether the output gives this number itself, which may be one that only the file has. */
  boolean names(int node) {
    return named.contains(node);
  }

  boolean hasNode(int node) {
    return nodes == null || nodes.contains(node);
  }

  /** The chosen elements, or those with a chosen node; in rising order. */
  IntStream elements() {
    IntStream all = elements == null ? deck.mesh().elementIds() : elements.stream();
    return byNode ? all.filter(id -> nodesOf(IntStream.of(id)).anyMatch(this::hasNode)) : all;
  }

  /**
   * The chosen nodes that the file must have: those of some families of element, and for a nodal
   * quantity the nodes that steer a rigid body or a coupling. A node of no element has no results.
   */
  IdSet required(Predicate<ElementFamily> families) {
    if (!isComplete() || (output.where().set().isEmpty() && elements == null)) {
      return new IdSet();
    }
    IntStream steering =
        output.quantity().isNodal()
            ? deck.cards().nodesNamed("RIGIDBODY|COUPLING", "REFNODE")
            : IntStream.empty();
    IntStream connected = nodesOf(families).stream();
    return IdSet.of(IntStream.concat(connected, steering).filter(this::hasNode));
  }

  static UnmatchedOutputException lost(CalculixOutput output, String members) {
    return output.unmatched(
        "the .%s file has no %s for %s. %s"
            .formatted(
                output.file().extension(),
                output.quantity().keyword(),
                members,
                output.file() == ResultFile.FRD
                    ? "Take NSET off the file card, read the .dat file, or choose fewer."
                    : "Print it, or take it out of the list."));
  }
}
