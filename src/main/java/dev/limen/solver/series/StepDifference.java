package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import dev.limen.solver.Output;
import org.jspecify.annotations.Nullable;

/** Makes one frame: the last of one step, less the last of another. */
final class StepDifference extends FrameStage {
  private final int from;
  private final int to;
  private final Output output;
  private @Nullable HeldFrame start;
  private @Nullable HeldFrame end;

  StepDifference(int from, int to, Output output, Series next) {
    super(next);
    this.from = from;
    this.to = to;
    this.output = output;
  }

  @Override
  protected boolean holds(Frame frame) {
    if (frame.part() != Frame.Part.WHOLE) {
      throw output.unmatched(
          "step %s is a steady-state step, which has no state at its end. Remove 'range': that of a cycle is twice the amplitude."
              .formatted(frame.step()));
    }
    return true;
  }

  @Override
  protected void take(HeldFrame held) {
    start = held.frame().step() == from ? held : start;
    end = held.frame().step() == to ? held : end;
  }

  @Override
  protected void finish() {
    // Where both are missing, the reader tells what the file does hold.
    if ((start == null) != (end == null)) {
      throw output.unmatched(
          "there is no such result for step %s. Check that the deck has this step, that it finds no eigenvalues, and that it prints the value."
              .formatted(start == null ? from : to));
    }
    if (start != null && end != null && !end.combine(start, this::less, end.frame(), next)) {
      throw output.unmatched(
          "steps %s and %s have results for different nodes or elements. Print the same set in both, and choose that set."
              .formatted(from, to));
    }
  }

  private OutputValue[] less(OutputValue[] whole, OutputValue[] part) {
    return new WeightedSum().add(1, whole).add(-1, part).values();
  }
}
