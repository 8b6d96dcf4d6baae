package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import dev.limen.solver.Output;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Passes on the frames at one time, and makes one where that time lies between two frames. */
final class TimeInterpolation extends Stage {
  private final double time;
  private final Output output;
  private @Nullable HeldFrame before;
  private @Nullable HeldFrame open;

  TimeInterpolation(double time, Output output, Series next) {
    super(next);
    this.time = time;
    this.output = output;
  }

  @Override
  public boolean begin(Frame frame) {
    close();
    if (frame.isAt(time)) {
      before = null;
      return next.begin(frame);
    }
    if (frame.time() < time) {
      before = null;
    } else if (before == null) {
      return false;
    }
    open = new HeldFrame(frame);
    return true;
  }

  @Override
  public void add(Place place, OutputValue... values) {
    if (open == null) {
      next.add(place, values);
    } else {
      open.add(place, values);
    }
  }

  @Override
  public void end() {
    close();
    next.end();
  }

  private void close() {
    if (before != null && open != null) {
      interpolate(before, open);
      before = null;
    } else if (open != null) {
      before = open;
    }
    open = null;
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
