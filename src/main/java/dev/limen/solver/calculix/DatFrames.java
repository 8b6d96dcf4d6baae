package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.PrintSchedule.Event;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Groups the blocks of a .dat file, which in ccx 2.20 marks where a mode shape begins but not where
 * it or an increment ends. One ends when the time changes, or at a block beyond those that its step
 * asks for. A block that the step asks for twice begins another frame of the same increment.
 */
final class DatFrames {
  private final StepCounter steps;
  private final Map<String, Integer> printed = new HashMap<>();
  private final Set<String> inFrame = new HashSet<>();
  private long number;
  private double time = Double.NaN;
  private int mode;
  private int titlesPerMode;
  private HarmonicPart part = HarmonicPart.NONE;

  DatFrames(StepCounter steps) {
    this.steps = steps;
  }

  /** At a table, or at the mark of a step or an increment. */
  void end() {
    restart(0, HarmonicPart.NONE);
  }

  void beginModeShape(int next) {
    titlesPerMode = mode > 0 && next > mode ? printed.size() : Integer.MAX_VALUE;
    restart(next, HarmonicPart.NONE);
  }

  /** The second half of a complex mode's shape. */
  void beginImaginaryShape() {
    restart(mode, HarmonicPart.IMAGINARY);
  }

  void beginHarmonicResponse(OutputValue frequency) {
    restart(0, HarmonicPart.REAL);
    time = frequency.value();
    steps.take(Event.SWEEP_POINT, frequency);
  }

  ResultFrame next(String title, @Nullable Quantity quantity, String set, OutputValue at) {
    int copies = printed.getOrDefault(title, 0);
    if (printed.isEmpty() ? endsSilentSweep(quantity, set, at) : at.value() != time) {
      end();
    } else if (!printed.isEmpty()
        && (copies >= steps.copies(quantity, set)
            || (mode > 0 && copies == 0 && printed.size() >= titlesPerMode))) {
      if (part == HarmonicPart.REAL) {
        restart(0, HarmonicPart.IMAGINARY);
      } else if (steps.mayFollow(at)) {
        end();
      }
    }
    time = at.value();
    boolean increment = mode == 0 && part == HarmonicPart.NONE;
    if (printed.isEmpty() && increment) {
      steps.take(Event.INCREMENT, at);
    }
    printed.merge(title, 1, Integer::sum);
    if (!inFrame.add(title)) {
      number++;
      inFrame.retainAll(Set.of(title));
    }
    int step = increment && steps.isBuckling() ? 0 : steps.current();
    return new ResultFrame(number, at, mode, step, part, steps.doubt());
  }

  /** A sweep announces its frequencies even if it prints nothing for them. */
  private boolean endsSilentSweep(@Nullable Quantity quantity, String set, OutputValue at) {
    return part == HarmonicPart.REAL
        && (Math.abs(at.value() - time) > at.resolution() || steps.copies(quantity, set) == 0);
  }

  private void restart(int nextMode, HarmonicPart nextPart) {
    number++;
    printed.clear();
    inFrame.clear();
    mode = nextMode;
    part = nextPart;
  }
}
