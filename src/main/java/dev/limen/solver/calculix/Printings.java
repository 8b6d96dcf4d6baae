package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.calculix.Block.Doubt;
import dev.limen.solver.calculix.Block.Printing;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoublePredicate;

/**
 * Groups the blocks of a .dat file, which marks where a mode shape begins but not where it or an
 * increment ends. A printing ends when the time changes or a title comes again; a mode shape also
 * when it has as many blocks as the one before.
 */
final class Printings {
  private final DoublePredicate incrementEndsAt;
  private final Set<String> titles = new HashSet<>();
  private long number;
  private double time = Double.NaN;
  private int mode;
  private int blocksPerMode;
  private int modesInTable;
  private boolean buckling;
  private boolean harmonic;

  Printings(DoublePredicate incrementEndsAt) {
    this.incrementEndsAt = incrementEndsAt;
  }

  void beginTable(Quantity quantity) {
    if (quantity == Quantity.FREQUENCY || quantity == Quantity.BUCKLING_FACTOR) {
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
    harmonic = true;
  }

  Printing next(String title, OutputValue at) {
    boolean sameTime = titles.isEmpty() || at.value() == time;
    if (!sameTime || titles.contains(title) || (mode > 0 && titles.size() >= blocksPerMode)) {
      boolean imaginaryPart = harmonic && sameTime;
      restart(0);
      harmonic = imaginaryPart;
    }
    time = at.value();
    titles.add(title);
    return new Printing(number, at, mode, doubt());
  }

  private Doubt doubt() {
    if (harmonic) {
      return Doubt.HARMONIC;
    }
    boolean lone = mode > 0 && modesInTable == 1 && !buckling;
    return lone && incrementEndsAt.test(time) ? Doubt.LONE_MODE : Doubt.NONE;
  }

  private void restart(int nextMode) {
    number++;
    titles.clear();
    mode = nextMode;
    harmonic = false;
  }
}
