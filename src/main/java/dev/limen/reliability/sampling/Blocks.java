package dev.limen.reliability.sampling;

import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import java.util.Arrays;

/**
 * Streams points through a limit state in constant memory. A formula gets large blocks. A solver
 * gets blocks that grow with the work done, so that the running estimate is never far behind, and
 * the last block is cut to fit the budget, so that no allowed run is left unused.
 */
final class Blocks {
  private static final int LARGEST_BLOCK = 32_768;
  private static final int MOST_NUMBERS = 4_000_000;
  private static final int FEWEST_RUNS_PER_WORKER = 4;
  private static final int MOST_RUNS_PER_WORKER = 128;

  /** Takes the points in order. The array is reused: copy it to keep it. */
  interface Sink {
    void accept(double[] point, double limitState);
  }

  private final LimitState limitState;
  private final int workers;
  private double[][] buffer = new double[0][];

  Blocks(LimitState limitState, MethodContext context) {
    this.limitState = limitState;
    this.workers = context.workers();
  }

  static boolean isCostly(LimitState limitState) {
    return limitState.isCostly();
  }

  /**
   * Evaluates the points from {@code from} up to but without {@code to}.
   *
   * @param progress called when the sink is a twentieth further on, and before the budget ends
   */
  void evaluate(Points points, long from, long to, Sink sink, Runnable progress) {
    long next = from;
    long reported = from;
    while (next < to) {
      double[][] block = block((int) Math.min(to - next, size(next)));
      for (int i = 0; i < block.length; i++) {
        points.write(next + i, block[i]);
      }
      double[][] affordable = affordable(block);
      double[] values = limitState.values(affordable);
      for (int i = 0; i < values.length; i++) {
        sink.accept(affordable[i], values[i]);
      }
      next += values.length;
      if (next - reported > reported / 20 || next == to || limitState.runsLeft() == 0) {
        progress.run();
        reported = next;
      }
    }
  }

  private long size(long done) {
    if (isCostly(limitState)) {
      long perWorker = Math.max(FEWEST_RUNS_PER_WORKER, done / 4 / workers);
      return workers * Math.min(MOST_RUNS_PER_WORKER, perWorker);
    }
    return Math.min(LARGEST_BLOCK, MOST_NUMBERS / limitState.variables().dimension());
  }

  private double[][] block(int size) {
    if (buffer.length != size || isCostly(limitState)) {
      buffer = new double[size][limitState.variables().dimension()];
    }
    return buffer;
  }

  /** The longest start of the block within the budget; else its first point, which ends the run. */
  private double[][] affordable(double[][] block) {
    long left = limitState.runsLeft();
    if (block.length <= left || limitState.runsNeeded(block) <= left) {
      return block;
    }
    int fits = 1;
    int tooMany = block.length;
    while (tooMany - fits > 1) {
      int middle = (fits + tooMany) / 2;
      if (limitState.runsNeeded(Arrays.copyOf(block, middle)) <= left) {
        fits = middle;
      } else {
        tooMany = middle;
      }
    }
    return Arrays.copyOf(block, fits);
  }
}
