package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import dev.limen.solver.Output;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Passes on the frames at one time, and makes one where that time lies between two frames. */
final class TimeInterpolation extends FrameStage {
  private final double time;

  /** Which passes count. */
  private final boolean rising;

  private final boolean falling;
  private final Output output;
  private @Nullable HeldFrame before;

  TimeInterpolation(double time, boolean rising, boolean falling, Output output, Series next) {
    super(next);
    this.rising = rising;
    this.falling = falling;
    this.time = time;
    this.output = output;
  }

  @Override
  protected boolean holds(Frame frame) {
    if (before != null && (frame.isAt(time) || !passes(before.frame(), frame))) {
      before = null;
    }
    return !frame.isAt(time);
  }

  @Override
  protected void take(HeldFrame held) {
    if (before != null) {
      interpolate(before, held);
    }
    before = (held.frame().time() < time ? rising : falling) ? held : null;
  }

  private boolean passes(Frame from, Frame to) {
    return from.time() < time ? to.time() > time : to.time() < time && from.step() == to.step();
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
