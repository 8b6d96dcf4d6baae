package dev.limen.solver.series;

import dev.limen.model.OutputValue;
import dev.limen.solver.Output;
import org.jspecify.annotations.Nullable;

/** The operators that choose among frames. */
public final class Frames {
  private Frames() {}

  public static SeriesOperator last() {
    return series ->
        new Stage(series) {
          @Override
          public boolean begin(Frame frame) {
            next.restart();
            return next.begin(frame);
          }
        };
  }

  /** One frame, counted from 1. */
  public static SeriesOperator number(long wanted) {
    return series ->
        new Stage(series) {
          private long frames;

          @Override
          public boolean begin(Frame frame) {
            return ++frames == wanted && next.begin(frame);
          }
        };
  }

  /** All frames of the last step that has any. */
  public static SeriesOperator lastStep() {
    return series ->
        new Stage(series) {
          private int step;

          @Override
          public boolean begin(Frame frame) {
            if (frame.step() != step) {
              next.restart();
            }
            step = frame.step();
            return next.begin(frame);
          }
        };
  }

  /** The last frame of each step. */
  public static SeriesOperator stepEnds() {
    return StepEnds::new;
  }

  /** The end of the second step less that of the first. */
  public static SeriesOperator range(int from, int to, Output output) {
    return series -> new StepDifference(from, to, output, series);
  }

  /** The frames at a time, and one on straight lines wherever the time rises through it. */
  public static SeriesOperator at(double time, Output output) {
    return series -> new TimeInterpolation(time, true, false, output, series);
  }

  /**
   * The same for a load factor, which may fall too. A fall into another step is no pass.
   *
   * @param bothWays otherwise only the passes away from zero count
   */
  public static SeriesOperator atFactor(double factor, boolean bothWays, Output output) {
    return series ->
        new TimeInterpolation(
            factor, bothWays || factor >= 0, bothWays || factor < 0, output, series);
  }

  /** Leaves out the frames without a place. */
  public static SeriesOperator notEmpty() {
    return series ->
        new Stage(series) {
          private @Nullable Frame waiting;
          private boolean wanted;

          @Override
          public boolean begin(Frame frame) {
            waiting = frame;
            return true;
          }

          @Override
          public void add(Place place, OutputValue... values) {
            if (waiting != null) {
              wanted = next.begin(waiting);
              waiting = null;
            }
            if (wanted) {
              next.add(place, values);
            }
          }
        };
  }

  private static final class StepEnds extends FrameStage {
    private @Nullable HeldFrame last;

    StepEnds(Series next) {
      super(next);
    }

    @Override
    protected boolean holds(Frame frame) {
      if (last != null && last.frame().step() != frame.step()) {
        last.passTo(next);
      }
      last = null;
      return true;
    }

    @Override
    protected void take(HeldFrame held) {
      last = held;
    }

    @Override
    protected void finish() {
      if (last != null) {
        last.passTo(next);
      }
    }
  }
}
