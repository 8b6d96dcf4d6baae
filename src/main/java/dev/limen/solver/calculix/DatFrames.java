package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.util.HashSet;
import java.util.Set;

/**
 * Groups the blocks of a .dat file, which marks where a mode shape begins but not where it or an
 * increment ends. A frame ends when the time changes or a title comes again; a mode shape also when
 * it has as many blocks as the one before.
 */
final class DatFrames {

  private final StepCounter steps;
  private final Set<String> titles = new HashSet<>();
  private long number;
  private double time = Double.NaN;
  private int mode;
  private int blocksPerMode;
  private int modesInTable;
  private boolean buckling;
  private HarmonicPart part = HarmonicPart.NONE;
  private int step;

  DatFrames(StepCounter steps) {
    this.steps = steps;
  }

  void beginTable(Quantity quantity) {
    if (quantity.isEigenvalue()) {
      buckling = quantity == Quantity.BUCKLING_FACTOR;
      modesInTable = 0;
    }
    restart(0);
  }

  void countMode() {
    modesInTable++;
  }

  void beginModeShape(int next) {
    blocksPerMode = mode > 0 && next > mode ? titles.size() : Integer.MAX_VALUE;
    restart(next);
  }

  void beginHarmonicResponse() {
    restart(0);
    part = HarmonicPart.REAL;
  }

  ResultFrame next(String title, OutputValue at) {
    boolean sameTime = titles.isEmpty() || at.value() == time;
    if (!sameTime || titles.contains(title) || (mode > 0 && titles.size() >= blocksPerMode)) {
      boolean imaginary = part == HarmonicPart.REAL && sameTime;
      restart(0);
      part = imaginary ? HarmonicPart.IMAGINARY : HarmonicPart.NONE;
    }
    time = at.value();
    if (titles.isEmpty()) {
      step =
          mode > 0
              ? steps.current()
              : part == HarmonicPart.NONE ? steps.ofIncrement(time) : steps.ofFrequency(time);
    }
    titles.add(title);
    boolean single = mode > 0 && modesInTable == 1 && !buckling;
    return new ResultFrame(number, at, mode, step, part, single && steps.endsIncrement(time));
  }

  private void restart(int nextMode) {
    number++;
    titles.clear();
    mode = nextMode;
    part = HarmonicPart.NONE;
  }
}
