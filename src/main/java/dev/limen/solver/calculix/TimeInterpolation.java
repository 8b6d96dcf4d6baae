package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a frame at a time that lies between two printed ones, along straight lines. */
final class TimeInterpolation extends FrameFilter {
  private final List<ResultFrame> around;
  private @Nullable HeldFrame before;

  /**
   * @param around the frames before and after the output's time
   */
  TimeInterpolation(CalculixOutput output, List<ResultFrame> around, BlockListener next) {
    super(output, next);
    this.around = around;
  }

  @Override
  boolean holds(ResultFrame frame) {
    return around.contains(frame);
  }

  @Override
  void take(HeldFrame held) {
    if (before == null) {
      before = held;
      return;
    }
    double time = output.when().time();
    double start = before.frame().time().value();
    double share = (time - start) / (held.frame().time().value() - start);
    var frame =
        new ResultFrame(
            held.frame().number(),
            new OutputValue(time, 0),
            0,
            held.frame().step(),
            HarmonicPart.NONE,
            false);
    emit(
        before.combine(
            held,
            frame,
            output,
            (from, to) ->
                IntStream.range(0, from.length)
                    .mapToObj(i -> from[i].towards(to[i], share))
                    .toArray(OutputValue[]::new)));
  }
}
