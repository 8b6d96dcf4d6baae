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
import java.util.stream.IntStream;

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
    return output.when().times() == TimeChoice.GIVEN
        || (output.when().times() == TimeChoice.ALL
            && output.reduction().isExtreme()
            && !output.quantity().isModal()
            && deck.cards().has("(MODAL)?DYNAMIC|AMPLITUDE"));
  }

  @Override
  public boolean begin(Frame frame) {
    frames.add(frame);
    values.add(output.overPlaces().isExtreme() ? Double.NEGATIVE_INFINITY : 0);
    return next.begin(frame);
  }

  @Override
  public void add(Place place, OutputValue... row) {
    if (isPeak()) {
      double held = values.get(values.size() - 1);
      double value = output.valueOf(row).value();
      values.set(
          values.size() - 1,
          output.overPlaces().isExtreme()
              ? Math.max(held, output.reduction().severity(value))
              : held + value);
    }
    next.add(place, row);
  }

  private boolean isPeak() {
    return output.when().times() == TimeChoice.ALL;
  }

  @Override
  public void end() {
    double time = output.when().time();
    if (isPeak()) {
      checkVibration();
      IntStream.range(0, frames.size()).forEach(this::checkAmplitude);
    } else if (frames.stream().noneMatch(frame -> frame.isAt(time))) {
      IntStream.range(1, frames.size())
          .filter(i -> frames.get(i - 1).time() < time && time < frames.get(i).time())
          .forEach(this::checkInterpolation);
    }
    next.end();
  }

  private void checkInterpolation(int after) {
    if (skips.test(frames.get(after - 1), frames.get(after))) {
      warn.accept(
          Code.WIDE_TIME_GAP,
          "is interpolated along a straight line over increments that were not printed, and the response can be curved there. Print every increment, or this time with *TIME POINTS, or let a step end at it.");
    }
    checkAmplitude(after);
  }

  private void checkAmplitude(int frame) {
    int step = frames.get(frame).step();
    boolean isAlone =
        (frame == 0 || frames.get(frame - 1).step() != step)
            && (frame + 1 == frames.size() || frames.get(frame + 1).step() != step);
    if (isAlone
        && deck.cards().has("AMPLITUDE")
        && deck.view(LoadHistory.class, LoadHistory::of).strays(step, isPeak())) {
      warn.accept(
          Code.WIDE_TIME_GAP,
          "has only the end of step %s, but an *AMPLITUDE takes a load elsewhere within it. A linear static step has one increment. Give each load that matters a step of its own, or use NLGEOM and print every increment."
              .formatted(step));
    }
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
        && deck.cards().has("(MODAL)?DYNAMIC")
        && frames.get(at - 1).step() == frames.get(at + 1).step()
        && skips.test(frames.get(at - 1), frames.get(at))) {
      warn.accept(
          Code.WIDE_TIME_GAP,
          "has its peak among times that lie far apart, so the true peak can be much larger. Print every increment.");
    }
  }
}
