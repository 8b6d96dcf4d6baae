package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import org.jspecify.annotations.Nullable;

/** An operator that works on whole frames, to look ahead or to combine two. */
public abstract class FrameStage extends Stage {
  private @Nullable HeldFrame open;

  protected FrameStage(Series next) {
    super(next);
  }

  /** Whether to gather a frame; asked once the one before has been taken. Any other passes. */
  protected abstract boolean holds(Frame frame);

  protected abstract void take(HeldFrame held);

  /** Called after the last frame. */
  protected void finish() {}

  @Override
  public final boolean begin(Frame frame) {
    close();
    open = holds(frame) ? new HeldFrame(frame) : null;
    return open != null || next.begin(frame);
  }

  @Override
  public final void add(Place place, OutputValue... values) {
    if (open == null) {
      next.add(place, values);
    } else {
      open.add(place, values);
    }
  }

  @Override
  public final void end() {
    close();
    finish();
    next.end();
  }

  private void close() {
    if (open != null) {
      take(open);
      open = null;
    }
  }
}
