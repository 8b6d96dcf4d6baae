package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import dev.limen.solver.Output;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Passes on the frames at one time, and makes one where that time lies between two frames. */
final class TimeInterpolation extends FrameStage {
  private final double time;
  private final Output output;
  private @Nullable HeldFrame before;

  TimeInterpolation(double time, Output output, Series next) {
    super(next);
    this.time = time;
    this.output = output;
  }

  @Override
  protected boolean holds(Frame frame) {
    if (frame.isAt(time) || frame.time() < time) {
      before = null;
    }
    return !frame.isAt(time);
  }

  @Override
  protected void take(HeldFrame held) {
    if (before != null) {
      interpolate(before, held);
    }
    before = held.frame().time() < time ? held : null;
  }

  private void interpolate(HeldFrame from, HeldFrame to) {
    double share = (time - from.frame().time()) / (to.frame().time() - from.frame().time());
    var frame = new Frame(time, 0, to.frame().step(), Frame.Part.WHOLE);
    if (!from.combine(to, (start, end) -> between(start, end, share), frame, next)) {
      throw output.unmatched(
          "the time lies between two printed results that are for different nodes or elements. Choose a printed time.");
    }
  }

  private static OutputValue[] between(OutputValue[] start, OutputValue[] end, double share) {
    OutputValue[] values = new OutputValue[start.length];
    Arrays.setAll(values, i -> start[i].towards(end[i], share));
    return values;
  }
}
