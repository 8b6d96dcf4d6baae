package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.ResultBlock.FrameAmbiguity;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;

/**
 * Groups the blocks of a .frd file as a .dat file would. Where a mode shape has a frequency or a
 * buckling factor in place of its time, that goes to the listener as a row of a table.
 */
final class FrdFrames {
  private static final int BUCKLING_ANALYSIS = 4;

  private final BlockListener listener;
  private ResultFrame frame = new ResultFrame(-1, new OutputValue(0, 0), 0, FrameAmbiguity.NONE);
  private OutputValue totalTime = new OutputValue(0, 0);
  private int step;
  private int mode;
  private int tableStep;
  private long tables;

  FrdFrames(BlockListener listener) {
    this.listener = listener;
  }

  void nextBlock(int ofStep) {
    step = ofStep;
    mode = 0;
  }

  void mode(int number) {
    mode = number;
  }

  /** The frame of a block with this type of analysis, serial number and value. */
  ResultFrame next(int analysis, int number, OutputValue value) {
    if (number == frame.number()) {
      return frame;
    }
    if (analysis == BUCKLING_ANALYSIS) {
      // A buckling step begins with its base state, at a value of 0.
      boolean base = value.value() == 0;
      tables += base ? 1 : 0;
      frame = new ResultFrame(number, totalTime, base ? 0 : frame.mode() + 1, FrameAmbiguity.NONE);
      tabulate(Quantity.BUCKLING_FACTOR, value);
    } else if (mode > 0) {
      tables += step == tableStep ? 0 : 1;
      tableStep = step;
      frame = new ResultFrame(number, totalTime, mode, FrameAmbiguity.NONE);
      tabulate(Quantity.FREQUENCY, value);
    } else {
      totalTime = value;
      frame = new ResultFrame(number, value, 0, FrameAmbiguity.NONE);
    }
    return frame;
  }

  private void tabulate(Quantity quantity, OutputValue value) {
    if (frame.mode() > 0
        && listener.begin(
            new ResultBlock(quantity, ResultPosition.MODE, "", ResultFrame.table(tables)))) {
      listener.row(new ResultRow(frame.mode(), 0, new OutputValue[] {value}, false));
    }
  }
}
