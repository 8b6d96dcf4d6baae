package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells the step of each frame in a .dat file, which ccx 2.20 does not print. Increments are found
 * by their times in the .sta file. The steps without increments follow in the order of the deck.
 */
final class StepCounter {
  private final List<DeckSummary.Step> steps;
  private final List<Increment> increments = new ArrayList<>();
  private int next;
  private int current;
  private boolean marked;
  private double lastTime = Double.NaN;

  private record Increment(int step, OutputValue time) {
    boolean isAt(double other) {
      return Math.abs(time.value() - other) <= time.resolution();
    }
  }

  StepCounter(List<DeckSummary.Step> steps, Path statusFile) throws IOException {
    this.steps = steps;
    if (Files.isRegularFile(statusFile)) {
      try (LineReader lines = LineReader.open(statusFile)) {
        for (String line = lines.next(); line != null; line = lines.next()) {
          String[] fields = line.replace(',', '.').trim().split("\\s+", -1);
          OutputValue total =
              fields.length > 4 && (fields[0] + fields[2]).matches("\\d{2,9}")
                  ? PrintedNumber.parse(fields[4])
                  : null;
          if (total != null) {
            increments.add(new Increment(Integer.parseInt(fields[0]), total));
          }
        }
      }
    }
  }

  /** Later versions print the number. */
  void mark(int step) {
    current = step;
    marked = true;
  }

  int current() {
    return current;
  }

  boolean endsIncrement(double time) {
    return increments.stream().anyMatch(increment -> increment.isAt(time));
  }

  /** Moves on to the next step of a procedure, such as {@code BUCKLE}. */
  int begin(String procedure) {
    if (!marked) {
      current =
          IntStream.rangeClosed(current + 1, steps.size())
              .filter(step -> is(step, procedure))
              .findFirst()
              .orElse(current);
    }
    lastTime = Double.NaN;
    return current;
  }

  /** A sweep rises, so a lower frequency starts another step. */
  int ofFrequency(double frequency) {
    if (!is(current, "STEADYSTATEDYNAMICS") || frequency < lastTime) {
      begin("STEADYSTATEDYNAMICS");
    }
    lastTime = frequency;
    return current;
  }

  /** Zero for the base state of a buckling step. */
  int ofIncrement(double time) {
    if (marked) {
      return is(current, "BUCKLE") ? 0 : current;
    }
    for (int i = next; i < increments.size(); i++) {
      Increment increment = increments.get(i);
      if (increment.isAt(time) && increment.step() >= current && prints(increment.step())) {
        next = i + 1;
        lastTime = time;
        current = increment.step();
        return current;
      }
    }
    if (time == lastTime && !is(current + 1, "BUCKLE")) {
      return current;
    }
    return is(current, "MODALDYNAMIC") && time > 0
        ? current
        : is(current + 1, "MODALDYNAMIC") ? begin("MODALDYNAMIC") : 0;
  }

  private boolean is(int step, String procedure) {
    return 0 < step && step <= steps.size() && steps.get(step - 1).procedure().equals(procedure);
  }

  /** A step whose time is reset may repeat the times of one that prints nothing. */
  private boolean prints(int step) {
    return step < 1 || step > steps.size() || steps.get(step - 1).prints();
  }
}
