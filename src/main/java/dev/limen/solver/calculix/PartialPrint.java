package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.CalculixOutput.FrameSelection;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.series.Frame;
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
  private IdSet printed = new IdSet();
  private int step;
  private boolean earlierStepIsPartial;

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

  /**
   * A step's print cards replace the earlier ones. Elements that are removed are printed no more.
   */
  @Override
  public boolean begin(Frame frame) {
    if (step > 0 && frame.step() != step && !deck.cards().has("MODELCHANGE")) {
      FrameSelection when = output.when();
      boolean counts =
          when.times() == TimeChoice.GIVEN
              || when.isRange()
              || !(when.keepsOnlyLast() || when.step() == FrameSelection.LAST_STEP);
      earlierStepIsPartial |= counts && printed.stream().findAny().isPresent() && isPartial();
      printed = new IdSet();
    }
    step = frame.step();
    return next.begin(frame);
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
    if (earlierStepIsPartial || isPartial()) {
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
