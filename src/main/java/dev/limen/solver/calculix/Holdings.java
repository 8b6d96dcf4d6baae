package dev.limen.solver.calculix;

import dev.limen.solver.Quotes;
import dev.limen.solver.Reduction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A summary of what a file holds, to explain why an output does not choose one value from it. */
final class Holdings {
  private final CalculixOutput output;
  private final Set<String> quantities = new LinkedHashSet<>();
  private final Set<String> skipped = new LinkedHashSet<>();
  private final Set<String> sets = new LinkedHashSet<>();
  private final Set<Double> times = new LinkedHashSet<>();
  private final Set<Integer> modeShapes = new LinkedHashSet<>();
  private final Set<Integer> ids = new LinkedHashSet<>();
  private Owner owner = Owner.SET;
  private boolean hasSet;
  private double lastTime;
  private int highestId;
  private int highestPoint;

  Holdings(CalculixOutput output) {
    this.output = output;
  }

  void note(Block block) {
    quantities.add(block.quantity().keyword());
    if (block.quantity() != output.quantity()) {
      return;
    }
    owner = block.owner();
    hasSet |= block.set().equalsIgnoreCase(output.where().set());
    if (!block.set().isEmpty()) {
      keep(sets, block.set());
    }
    if (block.printing().mode() > 0) {
      keep(modeShapes, block.printing().mode());
    } else if (!block.quantity().isModal()) {
      lastTime = block.printing().time().value();
      keep(times, lastTime);
    }
  }

  void note(Row row) {
    keep(ids, row.id());
    highestId = Math.max(highestId, row.id());
    highestPoint = Math.max(highestPoint, row.point());
  }

  void noteSkipped(String kind) {
    keep(skipped, kind);
  }

  /** Whether no row means no contact, and not a mistaken number. */
  boolean couldBeOpenContact(long printings) {
    int id = Math.max(output.where().node(), output.where().element());
    return output.when().occurrence() <= printings && (id == 0 || ids.contains(id));
  }

  String explainNothing(String file, long printings) {
    Quantity quantity = output.quantity();
    String set = output.where().set();
    String request = quantity.request(output.file(), set.isEmpty() ? "name" : set);
    if (!quantities.contains(quantity.keyword())) {
      String others = skipped.isEmpty() ? "" : " (and, not read: " + Quotes.list(skipped) + ")";
      String held = quantities.isEmpty() ? "no results" : Quotes.list(quantities);
      return file
          + " has no "
          + quantity.keyword()
          + "; it holds "
          + held
          + others
          + ". "
          + request;
    }
    return "nothing in "
        + file
        + " matches. "
        + summary()
        + " "
        + cureForNothing(request, printings);
  }

  String explainSeveral(String file, long count) {
    return count
        + " values in "
        + file
        + " match. "
        + summary()
        + " Narrow the choice, or "
        + Reduction.ADVICE
        + "."
        + (output.when().times() == CalculixOutput.TimeChoice.GIVEN
            ? " Where a time repeats, add occurrence: 1 or 2."
            : "");
  }

  private String cureForNothing(String request, long printings) {
    if (printings > 0 && output.when().occurrence() > printings) {
      return "The last occurrence is " + printings + ".";
    }
    if (output.when().mode() == 0 && times.isEmpty() && !modeShapes.isEmpty()) {
      return "Add 'mode'.";
    }
    if (output.file() == ResultFile.FRD && !ids.isEmpty() && owner == Owner.NODE) {
      return "Choose one of these. Beams and shells get new node numbers there, unless the file card has OUTPUT=2D.";
    }
    boolean unprinted =
        output.quantity().hasSet()
            && output.file() == ResultFile.DAT
            && (!ids.isEmpty() || (!hasSet && !output.where().set().isEmpty()));
    return "Choose one of these." + (unprinted ? " Or print what is missing: " + request : "");
  }

  private String summary() {
    List<String> parts = new ArrayList<>();
    describe(parts, "sets", sets, "");
    describe(
        parts,
        "times",
        times.stream().map(CalculixOutput::plain).toList(),
        CalculixOutput.plain(lastTime));
    describe(parts, "mode shapes", modeShapes, "");
    if (owner != Owner.SET) {
      describe(
          parts,
          owner == Owner.NODE ? "nodes" : owner == Owner.MODE ? "modes" : "elements",
          ids,
          Integer.toString(highestId));
    }
    if (owner == Owner.POINT && highestPoint > 0) {
      parts.add("points 1 to " + highestPoint);
    }
    return "It has "
        + output.quantity().keyword()
        + (parts.isEmpty() ? "" : " for " + String.join("; ", parts))
        + ".";
  }

  private static void describe(List<String> parts, String name, Collection<?> items, String last) {
    if (!items.isEmpty()) {
      boolean cut = items.size() > Quotes.MOST_LISTED && !last.isEmpty();
      parts.add(name + " " + Quotes.list(items) + (cut ? " " + last : ""));
    }
  }

  private static <T> void keep(Set<T> items, T item) {
    if (items.size() <= Quotes.MOST_LISTED) {
      items.add(item);
    }
  }
}
