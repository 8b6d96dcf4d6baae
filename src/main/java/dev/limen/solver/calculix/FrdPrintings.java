package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.Block.Doubt;
import dev.limen.solver.calculix.Block.Printing;

/**
 * Groups the blocks of a .frd file as a .dat file would. Where a mode shape has a frequency or a
 * buckling factor in place of its time, that goes to the listener as a row of a table.
 */
final class FrdPrintings {
  private static final int BUCKLING_ANALYSIS = 4;

  private final BlockListener listener;
  private Printing printing = new Printing(-1, new OutputValue(0, 0), 0, Doubt.NONE);
  private OutputValue totalTime = new OutputValue(0, 0);
  private int step;
  private int mode;
  private int tableStep;
  private long tables;

  FrdPrintings(BlockListener listener) {
    this.listener = listener;
  }

  void nextBlock(int ofStep) {
    step = ofStep;
    mode = 0;
  }

  void mode(int number) {
    mode = number;
  }

  /** The printing of a block with this type of analysis, serial number and value. */
  Printing next(int analysis, int number, OutputValue value) {
    if (number == printing.number()) {
      return printing;
    }
    if (analysis == BUCKLING_ANALYSIS) {
      // A buckling step begins with its base state, at a value of 0.
      boolean base = value.value() == 0;
      tables += base ? 1 : 0;
      printing = new Printing(number, totalTime, base ? 0 : printing.mode() + 1, Doubt.NONE);
      tabulate(Quantity.BUCKLING_FACTOR, value);
    } else if (mode > 0) {
      tables += step == tableStep ? 0 : 1;
      tableStep = step;
      printing = new Printing(number, totalTime, mode, Doubt.NONE);
      tabulate(Quantity.FREQUENCY, value);
    } else {
      totalTime = value;
      printing = new Printing(number, value, 0, Doubt.NONE);
    }
    return printing;
  }

  private void tabulate(Quantity quantity, OutputValue value) {
    if (printing.mode() > 0
        && listener.begin(new Block(quantity, Owner.MODE, "", Printing.table(tables)))) {
      listener.row(new Row(printing.mode(), 0, new OutputValue[] {value}, false));
    }
  }
}
