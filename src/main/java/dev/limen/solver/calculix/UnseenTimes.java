package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.SampledPeak;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import dev.limen.solver.series.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/** Passes a series on unchanged, and warns if an output depends on times that it does not have. */
final class UnseenTimes extends Stage {
  private final CalculixOutput output;
  private final RunDeck deck;
  private final BiPredicate<Frame, Frame> skips;
  private final BiConsumer<Code, String> warn;
  private final List<Frame> frames = new ArrayList<>();

  /** The worst of each frame; or its total, where the places are added. */
  private final List<Double> values = new ArrayList<>();

  UnseenTimes(
      CalculixOutput output,
      RunDeck deck,
      BiPredicate<Frame, Frame> skips,
      BiConsumer<Code, String> warn,
      Series next) {
    super(next);
    this.output = output;
    this.deck = deck;
    this.skips = skips;
    this.warn = warn;
  }

  static boolean concerns(CalculixOutput output, RunDeck deck) {
    return deck.cards().has("(MODAL)?DYNAMIC|AMPLITUDE")
        && !output.quantity().isModal()
        && (output.when().times() == TimeChoice.GIVEN
            || (output.when().times() == TimeChoice.ALL && output.reduction().isExtreme()));
  }

  @Override
  public boolean begin(Frame frame) {
    frames.add(frame);
    values.add(output.overPlaces().isExtreme() ? Double.NEGATIVE_INFINITY : 0);
    return next.begin(frame);
  }

  @Override
  public void add(Place place, OutputValue... row) {
    double held = values.get(values.size() - 1);
    double value = output.valueOf(row).value();
    values.set(
        values.size() - 1,
        output.overPlaces().isExtreme()
            ? Math.max(held, output.reduction().severity(value))
            : held + value);
    next.add(place, row);
  }

  @Override
  public void end() {
    boolean isPeak = output.when().times() == TimeChoice.ALL;
    if (isPeak && deck.cards().has("(MODAL)?DYNAMIC")) {
      checkVibration();
    }
    for (int i = 0; i < frames.size() && deck.cards().has("AMPLITUDE"); i++) {
      Frame frame = frames.get(i);
      boolean isAlone =
          (i == 0 || frames.get(i - 1).step() != frame.step())
              && (i + 1 == frames.size() || frames.get(i + 1).step() != frame.step());
      double time = output.when().time();
      boolean isRead =
          isPeak
              || (i > 0
                  && !frames.get(i - 1).isAt(time)
                  && !frame.isAt(time)
                  && frames.get(i - 1).time() < time
                  && time < frame.time());
      if (isAlone
          && isRead
          && deck.view(LoadHistory.class, LoadHistory::of).strays(frame.step(), isPeak)) {
        warn.accept(
            Code.WIDE_TIME_GAP,
            "has only the end of step %s, but an *AMPLITUDE takes a load elsewhere within it. A linear static step has one increment. Give each load that matters a step of its own, or use NLGEOM and print every increment."
                .formatted(frame.step()));
      }
    }
    next.end();
  }

  private void checkVibration() {
    int at =
        SampledPeak.unsure(
            values.stream()
                .mapToDouble(
                    value ->
                        output.overPlaces().isExtreme()
                            ? value
                            : output.reduction().severity(value))
                .toArray());
    if (at > 0
        && frames.get(at - 1).step() == frames.get(at + 1).step()
        && skips.test(frames.get(at - 1), frames.get(at))) {
      warn.accept(
          Code.WIDE_TIME_GAP,
          "has its peak among times that lie far apart, so the true peak can be much larger. Print every increment.");
    }
  }
}
