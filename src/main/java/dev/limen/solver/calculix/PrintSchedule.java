package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;
import dev.limen.solver.calculix.DeckStep.Printing;
import dev.limen.solver.calculix.DeckStep.Procedure;
import dev.limen.solver.series.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;

/** What a .dat file should hold and in which order, by the deck's steps and the .sta file. */
final class PrintSchedule {
  private static final double ANY = Double.NaN;

  /** Step, increment, attempt, iterations and total time. An attempt that failed ends in U. */
  private static final Pattern STATUS_ROW =
      Pattern.compile("\\s*(\\d{1,8})\\s+(\\d{1,9})\\s+\\d+\\s+\\S+\\s+(\\S+)");

  /** The title of a sweep's point has 13 digits. */
  private static final double SWEEP_TOLERANCE = 1e-11;

  /** For a step that the deck does not show, as after a restart. */
  private static final Printing UNKNOWN = new Printing(List.of(), false, 0, false);

  private final List<Entry> entries = new ArrayList<>();
  private OutputValue time = new OutputValue(0, 0);

  /** What a .dat file shows of the progress of a run. */
  enum Event {
    /** Blocks at a time. */
    INCREMENT,
    /** The participation factors at a frequency. */
    SWEEP_POINT,
    /** A table for a nodal diameter, or else for 0. */
    FREQUENCIES,
    BUCKLING_FACTORS,
    /** In the schedule only: any of these. */
    ANYTHING
  }

  enum Count {
    ONCE,
    AT_MOST_ONCE,
    /** Any number of times, with values that do not fall. */
    ANY_NUMBER
  }

  /** An event with a value between two bounds, of which NaN excludes nothing. */
  record Entry(int step, Event event, double from, double to, Count count) {
    boolean fits(Event found, double value, double rounding) {
      return (event == found || event == Event.ANYTHING)
          && !(value + rounding < from || value - rounding > to);
    }
  }

  private record Increment(int number, OutputValue time) {}

  static List<Entry> of(List<DeckStep> steps, Path statusFile) throws IOException {
    NavigableMap<Integer, List<Increment>> increments = readIncrements(statusFile);
    var schedule = new PrintSchedule();
    for (int number = 1; number <= steps.size(); number++) {
      schedule.addStep(number, steps.get(number - 1), increments.getOrDefault(number, List.of()));
    }
    increments
        .tailMap(steps.size(), false)
        .forEach((number, rows) -> schedule.addIncrements(number, UNKNOWN, rows));
    return schedule.entries;
  }

  /** Whether increments lie between two frames. A linear static step has only one. */
  static boolean skips(List<DeckStep> steps, Path statusFile, Frame from, Frame to) {
    var increments = Uncheck.get(() -> readIncrements(statusFile));
    double start = from.time() + from.tolerance();
    double end = to.time() - to.tolerance();
    boolean skips = false;
    for (int step = Math.max(1, from.step()); step <= Math.min(to.step(), steps.size()); step++) {
      for (Increment row : increments.getOrDefault(step, List.of())) {
        double rounding = row.time().resolution();
        skips |= start + rounding < row.time().value() && row.time().value() < end - rounding;
      }
      // Modal and explicit dynamics leave no rows in the .sta file.
      DeckStep own = steps.get(step - 1);
      boolean thinned = step == to.step() ? own.printing().every() != 1 : step > from.step();
      skips |= thinned && own.procedure() == Procedure.TRANSIENT && !increments.containsKey(step);
    }
    return skips;
  }

  private void addStep(int number, DeckStep step, List<Increment> increments) {
    Printing printing = step.printing();
    boolean prints = !printing.requests().isEmpty();
    Count once = printing.certain() ? Count.ONCE : Count.AT_MOST_ONCE;
    if (!increments.isEmpty()) {
      if (prints) {
        addIncrements(number, printing, increments);
      }
      OutputValue reached = increments.get(increments.size() - 1).time();
      advance(step);
      // The deck has more digits than the .sta file.
      time = Math.abs(time.value() - reached.value()) <= reached.resolution() ? time : reached;
      return;
    }
    switch (step.procedure()) {
      case STATIC, TRANSIENT -> {
        // Modal and explicit dynamics leave no rows in the .sta file.
        advance(step);
        if (prints) {
          double start = time.value() - step.period() - time.resolution();
          add(number, Event.INCREMENT, start, time.value() + time.resolution(), Count.ANY_NUMBER);
          addAt(number, time, once);
        }
      }
      case FREQUENCY -> {
        add(number, Event.FREQUENCIES, step.first(), step.first(), Count.ONCE);
        if (step.last() != step.first()) {
          add(number, Event.FREQUENCIES, step.first() + 1, step.last() - 1, Count.ANY_NUMBER);
          add(number, Event.FREQUENCIES, step.last(), step.last(), Count.ONCE);
        }
      }
      case COMPLEX_FREQUENCY -> add(number, Event.FREQUENCIES, ANY, ANY, Count.ONCE);
      case BUCKLE -> {
        if (prints) {
          addAt(number, time, once);
        }
        add(number, Event.BUCKLING_FACTORS, ANY, ANY, Count.ONCE);
      }
      case SWEEP -> {
        double slack = SWEEP_TOLERANCE * step.last();
        Count end = printing.every() == 1 ? Count.ONCE : Count.AT_MOST_ONCE;
        add(number, Event.SWEEP_POINT, step.first() - slack, step.first() + slack, Count.ONCE);
        add(number, Event.SWEEP_POINT, step.first(), step.last() - slack, Count.ANY_NUMBER);
        add(number, Event.SWEEP_POINT, step.last() - slack, step.last() + slack, end);
      }
      case OTHER -> {
        if (prints) {
          add(number, Event.ANYTHING, ANY, ANY, Count.ANY_NUMBER);
        }
      }
    }
  }

  private void advance(DeckStep step) {
    time =
        new OutputValue(time.value() + (step.resetsTime() ? 0 : step.period()), time.resolution());
  }

  /** A step's last increment is always printed. */
  private void addIncrements(int step, Printing printing, List<Increment> increments) {
    for (int i = 0; i < increments.size(); i++) {
      Increment increment = increments.get(i);
      boolean due =
          i == increments.size() - 1
              || (printing.every() > 0 && increment.number() % printing.every() == 0);
      if (due || printing.every() == 0) {
        addAt(step, increment.time(), due && printing.certain() ? Count.ONCE : Count.AT_MOST_ONCE);
      }
    }
  }

  private void addAt(int step, OutputValue at, Count count) {
    double rounding = 0.51 * at.resolution();
    add(step, Event.INCREMENT, at.value() - rounding, at.value() + rounding, count);
  }

  private void add(int step, Event event, double from, double to, Count count) {
    entries.add(new Entry(step, event, from, to, count));
  }

  /** The attempts that converged, by their step. */
  private static NavigableMap<Integer, List<Increment>> readIncrements(Path file)
      throws IOException {
    NavigableMap<Integer, List<Increment>> increments = new TreeMap<>();
    if (Files.isRegularFile(file)) {
      try (LineReader lines = LineReader.open(file)) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          Matcher row = STATUS_ROW.matcher(line.replace(',', '.'));
          OutputValue total = row.lookingAt() ? PrintedNumber.parse(row.group(3)) : null;
          if (total != null) {
            increments
                .computeIfAbsent(Integer.parseInt(row.group(1)), step -> new ArrayList<>())
                .add(new Increment(Integer.parseInt(row.group(2)), total));
          }
        }
      }
    }
    return increments;
  }
}
