package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers whole frames of one output's quantity, for filters that must look ahead or combine two.
 */
abstract class FrameFilter implements BlockListener {
  final CalculixOutput output;
  private final BlockListener next;
  private @Nullable HeldFrame open;
  private List<ResultRow> rows = new ArrayList<>();

  /** The rows of a frame, block by block. */
  record HeldFrame(ResultFrame frame, List<ResultBlock> blocks, List<List<ResultRow>> rows) {
    /** Row by row with another frame of the same print requests, as a frame of its own. */
    HeldFrame combine(
        HeldFrame other,
        ResultFrame as,
        CalculixOutput output,
        BinaryOperator<OutputValue[]> rule) {
      List<List<ResultRow>> combined = new ArrayList<>();
      for (int block = 0; block < rows.size(); block++) {
        List<ResultRow> own = rows.get(block);
        List<ResultRow> others = block < other.rows.size() ? other.rows.get(block) : List.of();
        if (!own.stream()
            .map(ResultRow::id)
            .toList()
            .equals(others.stream().map(ResultRow::id).toList())) {
          throw output.unmatched(
              "the value must be made from two printed results, but they are for different nodes or elements.");
        }
        combined.add(
            IntStream.range(0, own.size())
                .mapToObj(
                    i -> own.get(i).with(rule.apply(own.get(i).values(), others.get(i).values())))
                .toList());
      }
      return new HeldFrame(as, blocks, combined);
    }
  }

  FrameFilter(CalculixOutput output, BlockListener next) {
    this.output = output;
    this.next = next;
  }

  /** Whether to gather a frame. Any other is passed on as it is. */
  abstract boolean holds(ResultFrame frame);

  abstract void take(HeldFrame frame);

  /** Called after the last frame. */
  void end() {}

  final void emit(HeldFrame held) {
    for (int block = 0; block < held.blocks().size(); block++) {
      if (next.begin(held.blocks().get(block).in(held.frame()))) {
        held.rows().get(block).forEach(next::row);
      }
    }
  }

  @Override
  public final boolean begin(ResultBlock block) {
    boolean own = block.quantity() == output.quantity();
    if (open != null
        && (own || block.quantity().isModal())
        && !open.frame().equals(block.frame())) {
      close();
    }
    if (!own || !holds(block.frame())) {

      return next.begin(block);
    }
    open = open == null ? new HeldFrame(block.frame(), new ArrayList<>(), new ArrayList<>()) : open;
    rows = new ArrayList<>();
    open.blocks().add(block);
    open.rows().add(rows);
    return true;
  }

  private void close() {
    HeldFrame closed = open;
    open = null;
    if (closed != null) {
      take(closed);
    }
  }

  @Override
  public final void row(ResultRow row) {
    if (open == null) {
      next.row(row);
    } else {
      rows.add(row);
    }
  }

  @Override
  public final void skip(String kind) {
    next.skip(kind);
  }

  @Override
  public final void report(String file, OutputCollector run) {
    close();
    end();
    next.report(file, run);
  }
}
