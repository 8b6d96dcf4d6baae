package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Joins the expanded nodes of a .frd file into the deck's nodes that they were made from: forces
 * and heat flows by their sum, all else by the mean.
 */
final class DeckNodes extends NodeStage {
  private final ExpandedMesh expanded;
  private final IntPredicate keepsNumber;
  private final boolean sums;
  private final Place.Locator locator;
  private IdSet joined = new IdSet();
  private IdMap counts = new IdMap();

  /**
   * @param keepsNumber the new nodes that an output names itself
   */
  DeckNodes(
      Quantity quantity,
      RunDeck deck,
      ExpandedMesh expanded,
      IntPredicate keepsNumber,
      Series next) {
    super(next);
    this.expanded = expanded;
    this.keepsNumber = keepsNumber;
    sums = quantity == Quantity.FORCE || quantity == Quantity.HEAT_GENERATION;
    locator = deck::locateNode;
  }

  @Override
  public void add(Place place, OutputValue... values) {
    if (!expanded.isNew(place.id()) || keepsNumber.test(place.id())) {
      next.add(place, values);
      return;
    }
    int node = expanded.deckNode(place.id());
    OutputValue[] sum = values;
    if (!joined.add(node)) {
      OutputValue[] earlier = held.get(node);
      sum = new OutputValue[values.length];
      Arrays.setAll(sum, c -> earlier[c].plus(values[c]));
    }
    counts.put(node, Math.max(0, counts.get(node)) + 1);
    hold(node, sum);
  }

  @Override
  void release() {
    joined.stream()
        .forEach(
            node ->
                next.add(
                    new Place(node, 0, locator),
                    OutputValue.scaled(held.get(node), sums ? 1 : 1.0 / counts.get(node))));
    joined = new IdSet();
    counts = new IdMap();
  }
}
