package dev.limen.solver.calculix;

import dev.limen.solver.calculix.CalculixOutput.FrameSelection;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.calculix.DeckStep.Procedure;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Follows which steps one output takes its value from, and whether they are those it asks for. */
final class StepsRead {
  private final CalculixOutput output;
  private final FrameSelection when;
  private final NavigableSet<Integer> steps = new TreeSet<>();

  /** The step that the output names; 0 if it takes all, or the deck does not tell. */
  private final int named;

  private StepRange doubt = StepRange.NONE;
  private boolean pastItsTime;

  StepsRead(CalculixOutput output, List<DeckStep> deck) {
    this.output = output;
    when = output.when();
    named =
        when.step() != FrameSelection.LAST_STEP
            ? Math.max(0, when.step())
            : IntStream.rangeClosed(1, deck.size())
                .filter(step -> canGive(deck.get(step - 1).procedure()))
                .max()
                .orElse(0);
  }

  /** An eigenvalue step has no state of its own, and only such a step has modes. */
  private boolean canGive(Procedure procedure) {
    return switch (output.quantity()) {
      case FREQUENCY -> procedure.findsModes() && procedure != Procedure.BUCKLE;
      case BUCKLING_FACTOR -> procedure == Procedure.BUCKLE;
      case PARTICIPATION_FACTOR, EFFECTIVE_MASS, TOTAL_EFFECTIVE_MASS ->
          procedure == Procedure.FREQUENCY;
      default -> procedure.findsModes() == (when.mode() > 0);
    };
  }

  /** Tells whether a block has the output's values, in a step that it may read. */
  boolean take(ResultBlock block) {
    ResultFrame frame = block.frame();
    if (!isOwn(block)) {
      return false;
    }
    boolean inDoubt =
        when.isRange()
            ? when.range().stream().anyMatch(frame.doubt()::contains)
            : named == 0 || frame.doubt().contains(named);
    if (when.namesSteps() && !frame.doubt().isEmpty() && inDoubt) {
      doubt = frame.doubt();
    }
    int step = Math.max(frame.step(), frame.doubt().last());
    if (step == 0 || !when.fitsStep(frame.step()) || pastItsTime) {
      return steps.contains(step);
    }
    if (when.keepsOnlyLast()
        || when.times() == TimeChoice.GIVEN
        || when.step() == FrameSelection.LAST_STEP) {
      steps.clear();
    }
    pastItsTime =
        when.times() == TimeChoice.GIVEN && when.step() == 0 && frame.time().value() >= when.time();
    steps.add(step);
    return true;
  }

  private boolean isOwn(ResultBlock block) {
    Quantity quantity = output.quantity();
    String set = output.printedSet();
    return block.quantity().sharesBlockWith(quantity, output.file())
        && (quantity.isModal() || block.frame().mode() == when.mode())
        && (set.isEmpty() || block.set().isEmpty() || set.equalsIgnoreCase(block.set()));
  }

  /** In doubt, the latest that is possible. */
  NavigableSet<Integer> steps() {
    return steps;
  }

  /** Refuses an output with {@code step} that might get the values of another step. */
  void requireItsOwn(String file) {
    if (!doubt.isEmpty()) {
      throw output.unmatched(
          "this version of ccx prints no step numbers in %s, and its times do not tell the results of step %d from those of later steps. %s ccx 2.23 or later."
              .formatted(
                  file,
                  doubt.first(),
                  output.quantity().isInFrd() ? "Add 'from: frd', or use" : "Use"));
    }
    if (when.step() == FrameSelection.LAST_STEP && !steps.isEmpty() && steps.last() < named) {
      throw output.unmatched(
          "%s has this value for step %d, but not for the last step, which is step %d. Ask for it in that step too, or write 'step: %d'."
              .formatted(file, steps.last(), named, steps.last()));
    }
  }
}
