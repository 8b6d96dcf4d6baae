package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The degrees of freedom in which a load, a support or a constraint acts on each node, in any step.
 */
final class NodeActions implements CardWalker.CardListener {
  /** A bit for each of the six, from the lowest. */
  static final int ALL = 0b111111;

  static final int TRANSLATIONS = 0b111;

  private final Mesh mesh;
  private final boolean transformed;
  private final Map<Integer, Integer> actions = new HashMap<>();

  NodeActions(RunDeck deck) {
    mesh = deck.mesh();
    transformed = deck.cards().has("TRANSFORM");
  }

  int at(int node) {
    return actions.getOrDefault(node, 0);
  }

  @Override
  public boolean begin(Card card, Span span) {
    if (card.keyword().equals("RIGIDBODY")) {
      add(card.value("NSET"), 1, 6);
    }
    return card.keyword().matches("CLOAD|BOUNDARY|EQUATION|MPC");
  }

  @Override
  public void data(DataLine line) {
    switch (line.card().keyword()) {
      case "CLOAD" -> add(line.text(0), line.number(1), line.number(1));
      case "BOUNDARY" ->
          add(line.text(0), line.number(1), line.number(line.text(2).isEmpty() ? 1 : 2));
      case "EQUATION" -> {
        for (int term = 0; term + 2 < line.fields().size(); term += 3) {
          add(line.text(term), line.number(term + 1), line.number(term + 1));
        }
      }
      default -> line.fields().forEach(field -> add(field, 1, 6));
    }
  }

  private void add(String nodes, double first, double last) {
    int bits =
        IntStream.rangeClosed(1, 6)
            .filter(freedom -> !(freedom < first || freedom > last))
            .map(freedom -> transformed && freedom <= 3 ? TRANSLATIONS : 1 << (freedom - 1))
            .reduce(0, (a, b) -> a | b);
    mesh.nodesOf(nodes).forEach(node -> actions.merge(node, bits, (a, b) -> a | b));
  }
}
