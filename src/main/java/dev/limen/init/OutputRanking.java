package dev.limen.init;

import dev.limen.solver.inspection.SuggestedOutput;
import dev.limen.solver.inspection.SuggestedOutput.FailureSide;
import dev.limen.solver.inspection.SuggestedOutput.ResultKind;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Chooses the output for the limit state from what the trial runs show.
 *
 * @param outputs in the deck's order of usefulness, which settles ties
 * @param adverse the outputs with every variable one standard deviation to its unfavourable side
 * @param singly the outputs with only one variable there; empty if the model is too slow
 */
record OutputRanking(
    Map<String, SuggestedOutput> outputs,
    Map<String, Double> means,
    Map<String, Double> adverse,
    Map<DraftVariable, Map<String, Double>> singly) {
  /** Loads scatter by 10% and moduli by 5%, so a real response changes by more than this. */
  private static final double SLIGHT_CHANGE = 0.01;

  /** A larger change is that of rounding noise around zero, or of a collapse. */
  private static final double ERRATIC_CHANGE = 1.2;

  private static final double MINOR_SHARE = 0.5;

  /** What speaks against an output, from the least to the worst. */
  enum Drawback {
    NONE,
    /** It is mostly the loads over again. */
    REACTION,
    /** Only the loads move it, or none of them does. */
    PARTIAL,
    ERRATIC,
    /** Another of its kind is much larger. */
    MINOR,
    UNRESPONSIVE,
    ZERO
  }

  /** A rotation counts only where the displacements say nothing. */
  String best() {
    boolean moves =
        outputs.keySet().stream()
            .anyMatch(
                name ->
                    output(name).kind() == ResultKind.DISPLACEMENT
                        && drawback(name) == Drawback.NONE);
    return Collections.min(
        outputs.keySet(),
        Comparator.comparing(this::drawback)
            .thenComparing(name -> moves && output(name).kind() == ResultKind.ROTATION));
  }

  Drawback drawback(String name) {
    SuggestedOutput output = output(name);
    double change = change(name);
    if (size(name) == 0) {
      return Drawback.ZERO;
    } else if (change < SLIGHT_CHANGE) {
      return Drawback.UNRESPONSIVE;
    } else if (output.side() != FailureSide.LOW
        && outputs.keySet().stream()
            .anyMatch(
                other -> output.isLike(output(other)) && size(name) < MINOR_SHARE * size(other))) {
      return Drawback.MINOR;
    } else if (change > ERRATIC_CHANGE || (Double.isNaN(change) && !adverse.isEmpty())) {
      return Drawback.ERRATIC;
    }
    // A buckling load or a strength need not depend on the load.
    boolean isResistance =
        output.side() == FailureSide.LOW && output.kind() != ResultKind.FREQUENCY;
    if (ignores(name, false) || (ignores(name, true) && !isResistance)) {
      return Drawback.PARTIAL;
    }
    return output.kind() == ResultKind.REACTION ? Drawback.REACTION : Drawback.NONE;
  }

  /** As a share of the mean; NaN if unknown. Effects may cancel, while their scatter adds up. */
  double change(String name) {
    double together = change(name, adverse);
    double scatter =
        Math.sqrt(
            singly.values().stream()
                .filter(run -> run.containsKey(name))
                .mapToDouble(run -> Math.pow(change(name, run), 2))
                .sum());
    return scatter > 0 && !(together > scatter) ? scatter : together;
  }

  private double change(String name, Map<String, Double> run) {
    return Math.abs(run.getOrDefault(name, Double.NaN) / means.getOrDefault(name, 0.0) - 1);
  }

  /** Whether it stays put under all the loads, or under all the other variables. */
  private boolean ignores(String name, boolean loads) {
    List<Double> changes =
        singly.entrySet().stream()
            .filter(run -> run.getKey().role().isAction() == loads)
            .map(run -> change(name, run.getValue()))
            .toList();
    return !changes.isEmpty()
        && changes.stream().allMatch(change -> change < OutputSelection.LEAST_CHANGE);
  }

  DraftLimit limit(String name) {
    return DraftLimit.near(name, output(name).side(), means.getOrDefault(name, 0.0), change(name));
  }

  private double size(String name) {
    return Math.abs(means.getOrDefault(name, 0.0));
  }

  private SuggestedOutput output(String name) {
    return Objects.requireNonNull(outputs.get(name));
  }
}
