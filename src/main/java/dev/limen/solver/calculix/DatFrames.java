package dev.limen.solver.calculix;

import dev.limen.deck.LineReader;
import dev.limen.model.OutputValue;
import dev.limen.solver.PrintedNumber;
import dev.limen.solver.calculix.ResultBlock.FrameAmbiguity;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * Groups the blocks of a .dat file, which marks where a mode shape begins but not where it or an
 * increment ends. A frame ends when the time changes or a title comes again; a mode shape also when
 * it has as many blocks as the one before.
 */
final class DatFrames {
  private static final int TIME_COLUMN = 4;

  private final Path statusFile;
  private final Set<String> titles = new HashSet<>();
  private long number;
  private double time = Double.NaN;
  private int mode;
  private int blocksPerMode;
  private int modesInTable;
  private boolean buckling;
  private boolean harmonic;

  /** The .sta file lists the increments, with their total times. */
  DatFrames(Path statusFile) {
    this.statusFile = statusFile;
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
    harmonic = true;
  }

  ResultFrame next(String title, OutputValue at) throws IOException {
    boolean sameTime = titles.isEmpty() || at.value() == time;
    if (!sameTime || titles.contains(title) || (mode > 0 && titles.size() >= blocksPerMode)) {
      boolean imaginaryPart = harmonic && sameTime;
      restart(0);
      harmonic = imaginaryPart;
    }
    time = at.value();
    titles.add(title);
    return new ResultFrame(number, at, mode, ambiguity());
  }

  private FrameAmbiguity ambiguity() throws IOException {
    if (harmonic) {
      return FrameAmbiguity.HARMONIC;
    }
    boolean single = mode > 0 && modesInTable == 1 && !buckling;
    return single && Files.isRegularFile(statusFile) && endsIncrement()
        ? FrameAmbiguity.SINGLE_MODE
        : FrameAmbiguity.NONE;
  }

  private boolean endsIncrement() throws IOException {
    try (LineReader lines = LineReader.open(statusFile)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        String[] fields = line.replace(',', '.').trim().split("\\s+", -1);
        OutputValue total =
            fields.length > TIME_COLUMN ? PrintedNumber.parse(fields[TIME_COLUMN]) : null;
        if (total != null && Math.abs(total.value() - time) <= total.resolution()) {
          return true;
        }
      }
      return false;
    }
  }

  private void restart(int nextMode) {
    number++;
    titles.clear();
    mode = nextMode;
    harmonic = false;
  }
}
