package dev.limen.solver.opensees;

import dev.limen.model.OutputValue;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a table's rows come in threes as an envelope's do: the minimum, the maximum and the
 * largest absolute value, with or without a time before each.
 */
final class EnvelopeRows {
  static final int ROWS = 3;

  private static final int SAMPLES = 256;

  private final double[][] last = new double[ROWS][];
  private long count;
  private boolean plain = true;
  private boolean timed = true;

  void add(@Nullable OutputValue[] cells) {
    double[] row = valuesOf(cells);

    last[(int) (count++ % ROWS)] = row;
    if (count % ROWS == 0) {
      timed &= row.length % 2 == 0;
      for (int i = 0; i < row.length; i++) {
        plain &= holdsExtremes(i);
        timed &= i % 2 == 1 ? holdsExtremes(i) : row[i] == last[0][i] || row[i] == last[1][i];
      }
    }
  }

  static double[] valuesOf(@Nullable OutputValue[] cells) {
    double[] row = new double[cells.length];
    Arrays.setAll(row, i -> valueOf(cells[i]));
    return row;
  }

  private static double valueOf(@Nullable OutputValue cell) {
    return cell == null ? Double.NaN : cell.value();
  }

  private boolean holdsExtremes(int column) {
    double least = last[0][column];
    double most = last[1][column];
    return Double.isNaN(least + most + last[2][column])
        || (least <= most && last[2][column] == Math.max(-least, most));
  }

  /** Evenly from a column's minimum to its maximum, both included. */
  DoubleStream between(int column) {
    double least = last[0][column - 1];
    double most = last[1][column - 1];
    return IntStream.rangeClosed(0, SAMPLES).mapToDouble(i -> least + (most - least) * i / SAMPLES);
  }

  long count() {
    return count;
  }

  boolean fit() {
    return count % ROWS == 0 && (plain || timed);
  }

  boolean fitOnlyWithTimes() {
    return fit() && !plain;
  }
}
