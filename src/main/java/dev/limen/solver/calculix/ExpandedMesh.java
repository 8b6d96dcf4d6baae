package dev.limen.solver.calculix;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/**
 * The solids that a .frd file has in place of a deck's shells, beams, trusses and plane elements,
 * unless it is written with OUTPUT=2D. Their nodes have new numbers.
 */
final class ExpandedMesh {
  // For each node of a solid, in the order of the file, the deck's node that it was made from.
  private static final int[] OF_A_SQUARE = {
    0, 1, 2, 3, 0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7
  };
  private static final int[] OF_A_TRIANGLE = {0, 1, 2, 0, 1, 2, 3, 4, 5, 0, 1, 2, 3, 4, 5};
  private static final int[] OF_A_LINE = {
    0, 2, 2, 0, 0, 2, 2, 0, 1, 2, 1, 0, 0, 2, 2, 0, 1, 2, 1, 0
  };

  private final RunDeck deck;

  /** The nodes of each element's solids, layer after layer, after their count in one. */
  private final IdMap records = new IdMap();

  private final IdMap startOfElement = new IdMap();
  private final IdMap deckNodes = new IdMap();
  private final IdSet betweenFaces = new IdSet();
  private final IdSet middles = new IdSet();
  private final IdSet replaced = new IdSet();
  private int length;

  private ExpandedMesh(RunDeck deck) {
    this.deck = deck;
  }

  /** Empty if the file has the deck's own nodes. */
  static Optional<ExpandedMesh> of(Path file, RunDeck deck) throws IOException {
    if (!deck.cards().hasElements(ElementFamily::isExpanded)) {
      return Optional.empty();
    }
    var expanded = new ExpandedMesh(deck);
    Mesh mesh = deck.mesh();
    // Each layer of a composite is an element with a new number, in the order of the composites.
    PrimitiveIterator.OfInt parents =
        mesh.elementIds()
            .filter(id -> deck.section(id).composite())
            .flatMap(id -> IntStream.range(0, deck.section(id).layers()).map(layer -> id))
            .iterator();
    FrdElements.read(
        file,
        (id, solid, nodes) -> {
          int element = mesh.type(id).isEmpty() && parents.hasNext() ? parents.nextInt() : id;
          if (solid && mesh.family(element).isExpanded()) {
            expanded.add(element, nodes);
          }
        });
    return Optional.of(expanded).filter(unused -> expanded.length > 0);
  }

  private void add(int element, int[] nodes) {
    if (!has(element)) {
      startOfElement.put(element, length);
      records.put(length++, nodes.length);
    }
    List<Integer> own = deck.mesh().element(element).nodes();
    own.forEach(replaced::add);
    int[] origins =
        deck.mesh().family(element).isLine()
            ? OF_A_LINE
            : own.size() % 3 == 0 ? OF_A_TRIANGLE : OF_A_SQUARE;
    int layer = (length - startOfElement.get(element) - 1) / nodes.length;
    int layers = deck.section(element).layers();
    for (int i = 0; i < nodes.length; i++) {
      // A layer's nodes are in five groups: bottom, top, bottom, between and top.
      int group = 5 * i / nodes.length;
      boolean bottom = group == 0 || group == 2;
      boolean onFace = bottom ? layer == 0 : (group != 3 && layer == layers - 1);
      if (layers > 1 && !onFace) {
        betweenFaces.add(nodes[i]);
      }
      if (layers == 1 && group == 3 && deck.mesh().type(element).equals("S8R")) {
        middles.add(nodes[i]);
      }
      records.put(length++, nodes[i]);
      deckNodes.put(nodes[i], own.get(Math.min(origins[i], own.size() - 1)));
    }
  }

  boolean has(int element) {
    return startOfElement.get(element) != IdMap.ABSENT;
  }

  /** How many nodes each solid of an element has. */
  int nodes(int element) {
    return records.get(startOfElement.get(element));
  }

  /** Layer after layer. */
  IntStream corners(int element) {
    int count = nodes(element) % 4 == 0 ? 8 : 6;
    return IntStream.range(0, count * deck.section(element).layers())
        .map(i -> node(element, i / count, i % count));
  }

  /** Those of all its layers. */
  IntStream allNodes(int element) {
    return IntStream.range(0, nodes(element) * deck.section(element).layers())
        .map(i -> node(element, 0, i));
  }

  /** A node of the solid of one layer, by its position in the file. */
  int node(int element, int layer, int position) {
    return records.get(startOfElement.get(element) + 1 + layer * nodes(element) + position);
  }

  /**
   * A node's weight in the mean motion through an S8R, by Simpson's rule. A plain mean would show
   * the hourglass mode of a single row.
   */
  int weight(int node) {
    return middles.contains(node) ? 4 : 1;
  }

  /** Whether a node lies inside a composite. */
  boolean isBetweenFaces(int node) {
    return betweenFaces.contains(node);
  }

  /**
   * Whether new nodes stand for one of the deck. The file has it too if a solid or a spring uses
   * it.
   */
  boolean isReplaced(int node) {
    return replaced.contains(node);
  }

  boolean isNew(int node) {
    return deckNodes.get(node) != IdMap.ABSENT;
  }

  /** The deck's node behind one of the file. */
  int deckNode(int node) {
    return isNew(node) ? deckNodes.get(node) : node;
  }
}
