package dev.limen.solver.calculix;

import dev.limen.solver.Excerpts;
import dev.limen.solver.Reduction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A summary of what a file holds, to explain why an output does not choose one value from it. */
final class ContentSummary {
  private final CalculixOutput output;
  private final Set<String> quantities = new LinkedHashSet<>();
  private final Set<String> skipped = new LinkedHashSet<>();
  private final Set<String> sets = new LinkedHashSet<>();
  private final Set<Double> times = new LinkedHashSet<>();
  private final Set<Integer> steps = new LinkedHashSet<>();
  private final Set<Integer> modeShapes = new LinkedHashSet<>();
  private final Set<Integer> ids = new LinkedHashSet<>();
  private ResultPosition position = ResultPosition.SET;
  boolean begun;
  private boolean hasSet;
  private boolean hasImaginaryPart;
  private double lastTime;
  private int highestId;
  private int highestPoint;

  ContentSummary(CalculixOutput output) {
    this.output = output;
  }

  void note(ResultBlock block) {
    quantities.add(block.quantity().keyword());
    if (block.quantity() != output.quantity()) {
      return;
    }
    position = block.position();
    hasImaginaryPart |= block.frame().part() == HarmonicPart.IMAGINARY;
    hasSet |= block.set().equalsIgnoreCase(output.where().set());
    if (!block.set().isEmpty()) {
      keep(sets, block.set());
    }
    if (output.when().namesSteps() && block.frame().step() > 0) {
      keep(steps, block.frame().step());
    }
    if (block.frame().mode() > 0) {
      keep(modeShapes, block.frame().mode());
    } else if (!block.quantity().isModal()) {
      lastTime = block.frame().time().value();
      keep(times, lastTime);
    }
  }

  void note(ResultRow row) {
    keep(ids, row.id());
    highestId = Math.max(highestId, row.id());
    highestPoint = Math.max(highestPoint, row.point());
  }

  void noteSkipped(String kind) {
    keep(skipped, kind);
  }

  /** Whether no row means no contact, and not a mistaken number. */
  boolean couldBeOpenContact(long frames) {
    return output.when().occurrence() <= frames && ids.containsAll(output.where().ids());
  }

  String explainNothing(String file, long frames) {
    Quantity quantity = output.quantity();
    String set = output.where().set();
    String request = quantity.request(output.file(), set.isEmpty() ? "name" : set);
    if (!hasImaginaryPart && output.when().part() != HarmonicPart.NONE) {
      return "%s has no %s from a steady-state step. Remove 'part', or print it in that step."
          .formatted(file, quantity.keyword());
    }
    if (!quantities.contains(quantity.keyword())) {
      String others = skipped.isEmpty() ? "" : " (and, not read: " + Excerpts.list(skipped) + ")";
      String held = quantities.isEmpty() ? "no results" : Excerpts.list(quantities);
      boolean elsewhere =
          output.probe().isGiven() && output.file() == ResultFile.DAT && quantity.isInFrd();
      return "%s has no %s; it holds %s. %s"
              .formatted(file, quantity.keyword(), held + others, request)
          + (elsewhere ? " If the .frd file has it, add 'from: frd' instead." : "");
    }
    return "nothing in %s matches. %s %s"
        .formatted(file, summary(), adviceForNothing(request, frames));
  }

  String explainSeveral(String file, long count) {
    boolean timed = output.when().times() == CalculixOutput.TimeChoice.GIVEN;
    if (output.probe().isGiven()) {
      return "%s values in %s match: of several times, or of the faces of a shell. Choose a 'time' or a 'surface', or %s."
          .formatted(count, file, Reduction.ADVICE);
    }
    return "%s values in %s match. %s Narrow the choice, or %s."
            .formatted(count, file, summary(), Reduction.ADVICE)
        + (timed ? " Where a time repeats, add occurrence: 1 or 2." : "");
  }

  private String adviceForNothing(String request, long frames) {
    if (frames > 0 && output.when().occurrence() > frames) {
      return "The last occurrence is " + frames + ".";
    }
    if (output.when().mode() == 0 && times.isEmpty() && !modeShapes.isEmpty()) {
      return "Add 'mode'.";
    }
    if (output.file() == ResultFile.FRD
        && ids.isEmpty()
        && begun
        && !output.quantity().vanishesWithoutContact()) {
      return "It has no node for it: with OUTPUT=3D, NSET leaves out those of shells, beams and plane elements. Take NSET off the file card, or print the values and remove 'from'.";
    }
    boolean unprinted =
        output.quantity().hasSet()
            && !output.probe().isGiven()
            && output.file() == ResultFile.DAT
            && (!ids.isEmpty() || (!hasSet && !output.where().set().isEmpty()));
    return "Choose one of these." + (unprinted ? " Or print what is missing: " + request : "");
  }

  private String summary() {
    List<String> parts = new ArrayList<>();
    describe(parts, "sets", sets, "");
    describe(parts, "steps", steps, "");
    List<String> plainTimes = times.stream().map(CalculixOutput::plain).toList();
    describe(parts, "times", plainTimes, CalculixOutput.plain(lastTime));
    describe(parts, "mode shapes", modeShapes, "");
    if (position != ResultPosition.SET) {
      describe(parts, position.plural, ids, Integer.toString(highestId));
    }
    if (position == ResultPosition.POINT && highestPoint > 0) {
      parts.add("points 1 to " + highestPoint);
    }
    String details = parts.isEmpty() ? "" : " for " + String.join("; ", parts);
    return "It has " + output.quantity().keyword() + details + ".";
  }

  private static void describe(List<String> parts, String name, Collection<?> items, String last) {
    if (!items.isEmpty()) {
      boolean cut = items.size() > Excerpts.MOST_LISTED && !last.isEmpty();
      parts.add(name + " " + Excerpts.list(items) + (cut ? " " + last : ""));
    }
  }

  private static <T> void keep(Set<T> items, T item) {
    if (items.size() <= Excerpts.MOST_LISTED) {
      items.add(item);
    }
  }
}
