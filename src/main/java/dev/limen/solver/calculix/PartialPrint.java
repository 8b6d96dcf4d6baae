package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Passes a series on unchanged, and warns if the peak of a whole model is that of a printed part.
 */
final class PartialPrint extends Stage {
  private final CalculixOutput output;
  private final RunDeck deck;
  private final BiConsumer<Code, String> warn;
  private final IdSet printed = new IdSet();

  PartialPrint(CalculixOutput output, RunDeck deck, BiConsumer<Code, String> warn, Series next) {
    super(next);
    this.output = output;
    this.deck = deck;
    this.warn = warn;
  }

  static boolean concerns(CalculixOutput output) {
    return output.quantity().isOnSurface()
        && output.overPlaces().isExtreme()
        && output.where().set().isEmpty()
        && output.where().ids().isEmpty();
  }

  @Override
  public void add(Place place, OutputValue... values) {
    if (output.file() == ResultFile.DAT) {
      printed.add(place.id());
    }
    next.add(place, values);
  }

  @Override
  public void end() {
    if (isPartial()) {
      warn.accept(
          Code.PARTLY_PRINTED,
          "has the %s of only a part of the model, and the output names no set. Ask for it in the whole model. If that part is meant, give its set."
              .formatted(output.quantity().keyword()));
    }
    next.end();
  }

  private boolean isPartial() {
    if (output.file() == ResultFile.FRD) {
      return deck.cards()
          .all("ELFILE|ELEMENTOUTPUT")
          .anyMatch(card -> card.has("NSET") && leavesOut(card.value("NSET")));
    }
    return withStress().anyMatch(id -> !printed.contains(id));
  }

  private boolean leavesOut(String set) {
    IdSet nodes = IdSet.of(deck.mesh().nodesOf(set));
    return !deck.mesh().nodesOf(withStress()).allMatch(nodes::contains);
  }

  private IntStream withStress() {
    return deck.mesh()
        .elementIds()
        .filter(id -> deck.mesh().family(id) != ElementFamily.OTHER && deck.hasSection(id));
  }
}
