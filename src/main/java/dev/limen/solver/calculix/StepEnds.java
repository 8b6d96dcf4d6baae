package dev.limen.solver.calculix;

import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import org.jspecify.annotations.Nullable;

/** Passes on only the last frame of each step. */
final class StepEnds extends FrameFilter {
  private @Nullable HeldFrame last;

  private StepEnds(CalculixOutput output, BlockListener next) {
    super(output, next);
  }

  static BlockListener ifNeeded(CalculixOutput output, BlockListener next) {
    CalculixOutput.FrameSelection when = output.when();
    return when.step() == CalculixOutput.FrameSelection.ALL_STEPS
            && when.times() == CalculixOutput.TimeChoice.LAST
            && !output.quantity().isModal()
        ? new StepEnds(output, next)
        : next;
  }

  @Override
  boolean holds(ResultFrame frame) {
    return frame.mode() == output.when().mode()
        && frame.step() > 0
        && frame.part() != HarmonicPart.IMAGINARY;
  }

  @Override
  void take(HeldFrame held) {
    if (last != null && last.frame().step() != held.frame().step()) {
      emit(last);
    }
    last = held;
  }

  @Override
  void end() {
    if (last != null) {
      emit(last);
    }
  }
}
