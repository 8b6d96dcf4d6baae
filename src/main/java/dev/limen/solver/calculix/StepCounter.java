package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.DeckStep.Procedure;
import dev.limen.solver.calculix.PrintSchedule.Count;
import dev.limen.solver.calculix.PrintSchedule.Entry;
import dev.limen.solver.calculix.PrintSchedule.Event;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells the step of each frame in a .dat file, which ccx 2.20 does not print. It keeps every place
 * in the {@link PrintSchedule} that the file may have reached, and names a step only when they
 * agree. Once the file has left the schedule, any later step is possible.
 */
final class StepCounter {
  private final List<DeckStep> steps;
  private final List<Entry> schedule;
  private SortedSet<Integer> places = new TreeSet<>(List.of(-1));
  private StepRange possible = new StepRange(1, 1);
  private double lastValue = Double.NaN;
  private boolean marked;

  StepCounter(List<DeckStep> steps, Path statusFile) throws IOException {
    this.steps = steps;
    schedule = PrintSchedule.of(steps, statusFile);
  }

  /** Later versions print the number. */
  void mark(int step) {
    possible = new StepRange(step, step);
    marked = true;
  }

  void take(Event event, OutputValue value) {
    if (marked) {
      return;
    }
    places = after(event, value);
    lastValue = value.value();
    if (places.isEmpty()) {
      giveUp();
    } else {
      possible =
          new StepRange(schedule.get(places.first()).step(), schedule.get(places.last()).step());
    }
  }

  private void giveUp() {
    places.clear();
    possible =
        new StepRange(
            possible.first(), steps.size() < possible.last() ? Integer.MAX_VALUE : steps.size());
  }

  /** Zero if the file does not tell. */
  int current() {
    return possible.first() == possible.last() ? possible.first() : 0;
  }

  StepRange doubt() {
    return current() == 0 ? possible : StepRange.NONE;
  }

  boolean isBuckling() {
    int step = current();
    return 0 < step && step <= steps.size() && steps.get(step - 1).procedure() == Procedure.BUCKLE;
  }

  /** Whether another increment may come now, at this time. */
  boolean mayFollow(OutputValue time) {
    return marked || places.isEmpty() || !after(Event.INCREMENT, time).isEmpty();
  }

  /** How many such blocks the present step prints at once; 1 if the deck does not tell. */
  int copies(@Nullable Quantity quantity, String set) {
    if (quantity == null || possible.first() < 1 || possible.last() > steps.size()) {
      return 1;
    }
    IntSummaryStatistics copies =
        steps.subList(possible.first() - 1, possible.last()).stream()
            .mapToInt(step -> step.printing().copies(quantity, set))
            .summaryStatistics();
    if (copies.getMin() != copies.getMax()) {
      // The increments can no longer be counted.
      giveUp();
    }
    boolean understood =
        copies.getMax() > 0
            || steps.stream().anyMatch(step -> step.printing().copies(quantity, set) > 0);
    return understood ? copies.getMax() : 1;
  }

  private SortedSet<Integer> after(Event event, OutputValue value) {
    double rounding = 0.51 * value.resolution();
    SortedSet<Integer> reached = new TreeSet<>();
    int next = 0;
    for (int place : places) {
      Entry entry = place < 0 ? null : schedule.get(place);
      if (entry != null
          && entry.count() == Count.ANY_NUMBER
          && entry.fits(event, value.value(), rounding)
          && (entry.event() == Event.ANYTHING || value.value() >= lastValue)) {
        reached.add(place);
      }
      // The search from an earlier place has covered this one's.
      if (place + 1 < next) {
        continue;
      }
      for (next = place + 1; next < schedule.size(); ) {
        Entry ahead = schedule.get(next++);
        if (ahead.fits(event, value.value(), rounding)) {
          reached.add(next - 1);
        }
        if (ahead.count() == Count.ONCE) {
          break;
        }
        if (ahead.from() > value.value() + rounding) {
          next = Math.max(next, lastOfStep(next - 1));
        }
      }
    }
    return reached;
  }

  /** By bisection, since a step may have a million increments. */
  private int lastOfStep(int place) {
    int low = place;
    int high = schedule.size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (schedule.get(middle).step() == schedule.get(place).step()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
