package dev.limen.solver.calculix;

import dev.limen.deck.Span;
import dev.limen.solver.inspection.DeckInspection;
import dev.limen.solver.inspection.ParameterType.ParameterRole;
import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Recognises displacement control: a last step that is static and nonlinear, and prescribes a
 * displacement but applies no load. The result of such a deck is the peak of the force that drives
 * it, and a stronger structure takes more of it.
 */
final class DrivenStep {
  /** With these, CalculiX iterates even without NLGEOM. */
  private static final String NONLINEAR = "PLASTIC|DEFORMATIONPLASTICITY|HYPERELASTIC|HYPERFOAM";

  private static final String SET = "DRIVEN_NODES";

  private record Push(String nodes, int dof, double value) {}

  private final List<Push> pushes = new ArrayList<>();
  private final Set<String> printedSets = new HashSet<>();
  private int steps;
  private boolean nonlinear;
  private boolean isStatic;
  private boolean loaded;
  private boolean thinned;
  private String lineEnd = "\n";
  private @Nullable Span firstStep;
  private @Nullable Span lastStepEnd;

  void begin(Card card, Span span) {
    String keyword = card.keyword();
    nonlinear |=
        keyword.matches(NONLINEAR) || (card.has("NLGEOM") && !card.value("NLGEOM").equals("NO"));
    isStatic |= keyword.equals("STATIC");
    thinned |= card.has("FREQUENCY");
    if (keyword.equals("STEP") && steps++ == 0) {
      firstStep = span.part(0, 0);
    } else if (keyword.equals("STEP")) {
      pushes.clear();
      printedSets.clear();
      isStatic = false;
      loaded = false;
    } else if (keyword.startsWith("ENDSTEP")) {
      lastStepEnd = span.part(0, 0);
      lineEnd = card.text().endsWith("\r\n") ? "\r\n" : "\n";
    }
  }

  void read(DataLine line) {
    Card card = line.card();
    int dof = (int) line.number(1);
    switch (card.keyword()) {
      case "BOUNDARY" -> {
        if (1 <= dof && dof <= 3 && Math.abs(line.number(3)) > 0) {
          pushes.add(new Push(line.text(0), dof, line.number(3)));
        }
      }
      case "CLOAD", "DLOAD", "DSLOAD" -> loaded |= line.number(2) != 0;
      case "TEMPERATURE" -> loaded = true;
      case "NODEPRINT" -> {
        if (line.fields().contains("RF") && card.value("TOTALS").matches("YES|ONLY")) {
          printedSets.add(card.value("NSET"));
        }
      }
      default -> {}
    }
  }

  /** Adds the capacity and its print card, if the deck is of this kind. */
  boolean addCapacity(DeckInspection found) {
    if (!nonlinear
        || !isStatic
        || loaded
        || pushes.isEmpty()
        || firstStep == null
        || lastStepEnd == null) {
      return false;
    }
    // Where both ends are moved, their forces would cancel.
    Push largest = Collections.max(pushes, Comparator.comparing(push -> Math.abs(push.value())));
    List<String> nodes =
        pushes.stream()
            .filter(push -> push.dof() == largest.dof() && push.value() * largest.value() > 0)
            .map(Push::nodes)
            .distinct()
            .toList();
    String set = nodes.size() == 1 && !nodes.get(0).matches("\\d+") ? nodes.get(0) : SET;
    if (set.equals(SET)) {
      found
          .templates()
          .replace(
              firstStep, "*NSET, NSET=" + SET + lineEnd + String.join(lineEnd, nodes) + lineEnd);
    }
    if (thinned || !printedSets.contains(set)) {
      String card = "*NODE PRINT, NSET=" + set + ", TOTALS=ONLY" + (thinned ? ", FREQUENCY=1" : "");
      found.templates().replace(lastStepEnd, card + lineEnd + "RF" + lineEnd);
      found.notes().add("To give the capacity, the template prints the force on " + set + ".");
    }
    String direction = "xyz".substring(largest.dof() - 1, largest.dof());
    found.withdraw(
        group ->
            Optional.of("under displacement control, the force gives the capacity")
                .filter(
                    why ->
                        group.role() == ParameterRole.IMPOSED
                            && (group.step() == steps || group.direction().equals(direction))));
    found.addOutput(
        new SuggestedOutput("capacity", "", FailureSide.LOW)
            .with("quantity", "total_force")
            .with("set", set)
            .with("component", direction)
            .with("step", steps > 1 ? steps : "")
            .with("time", "all")
            .asCapacity());
    return true;
  }
}
