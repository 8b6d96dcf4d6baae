package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.FieldSink;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.calculix.ResultBlock.FrameAmbiguity;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Keeps what one output chooses while a file streams past. */
final class OutputExtractor implements BlockListener {
  private final CalculixOutput output;
  private final IntPredicate nodeInSet;
  private final FieldSink field;
  private final ContentSummary contents;
  private Reducer earlier;
  private double earlierTime = Double.NaN;
  private @Nullable FrameValues latest;
  private @Nullable ResultBlock block;
  private long frames;
  private FrameAmbiguity ambiguity = FrameAmbiguity.NONE;
  private boolean local;

  /** The values of one frame, each once: a set may repeat a member, and sets may overlap. */
  private static final class FrameValues {
    final ResultFrame frame;
    final Reducer reducer;
    private final IdSet seen = new IdSet();
    private @Nullable ResultRow previous;
    private boolean fresh;

    FrameValues(ResultFrame frame, Reduction reduction) {
      this.frame = frame;
      reducer = new Reducer(reduction);
    }

    boolean isNew(ResultRow row) {
      boolean sameElement =
          previous != null && previous.id() == row.id() && previous.point() < row.point();
      fresh = sameElement ? fresh : seen.add(row.id());
      previous = row;
      return fresh;
    }
  }

  /** The predicate stands in for the output's set, in a file that names no sets. */
  OutputExtractor(CalculixOutput output, IntPredicate nodeInSet, FieldSink field) {
    this.output = output;
    this.field = field;
    this.nodeInSet = nodeInSet;
    contents = new ContentSummary(output);
    earlier = new Reducer(output.reduction());
  }

  @Override
  public boolean begin(ResultBlock next) {
    if (next.quantity() == Quantity.BUCKLING_FACTOR) {
      dropBucklingBaseState();
    }
    contents.note(next);
    if (next.quantity() != output.quantity() || !fitsSet(next) || !fitsTime(next.frame().time())) {
      return false;
    }
    noteAmbiguity(next.frame());
    if (!output.quantity().isModal() && next.frame().mode() != output.when().mode()) {
      return false;
    }
    block = next;
    // Where contact has opened, a block has no rows, and earlier ones are out of date.
    if (next.quantity().position == ResultPosition.FACE) {
      valuesOf(next.frame());
    }
    return true;
  }

  @Override
  public void row(ResultRow row) {
    contents.note(row);
    if (block == null || !fitsPlace(block.position(), row)) {
      return;
    }
    FrameValues values = valuesOf(block.frame());
    boolean mayRepeat = output.quantity().hasSet() && block.position() != ResultPosition.SET;
    int occurrence = output.when().occurrence();
    if ((occurrence == 0 || occurrence == frames) && (!mayRepeat || values.isNew(row))) {
      values.reducer.add(output.component().of(row.values(), output.quantity().layout));
      field.add(row.id(), row.point(), output.component().arguments(row.values()));
      local |= row.local() && output.component().dependsOnAxes();
    }
  }

  @Override
  public void skip(String kind) {
    contents.noteSkipped(kind);
  }

  @Override
  public void report(String file, OutputCollector run) {
    boolean zeroIfOpen = latest != null && output.quantity().vanishesWithoutContact();
    closeFrame();
    if (ambiguity != FrameAmbiguity.NONE) {
      throw output.unmatched(ambiguity.explanation);
    }
    if (earlier.count() == 0 && !(zeroIfOpen && contents.couldBeOpenContact(frames))) {
      throw output.unmatched(contents.explainNothing(file, frames));
    }
    if (earlier.isAmbiguous()) {
      throw output.unmatched(contents.explainSeveral(file, earlier.count()));
    }
    if (local) {
      String value = output.quantity().keyword() + " " + output.component().keyword();
      run.warn(
          "%s gives %s in local axes (of a shell, an *ORIENTATION or a *TRANSFORM)."
                  .formatted(file, value)
              + " For global axes, add GLOBAL=YES to its print card.");
    }
    run.put(output, earlier.result());
  }

  private FrameValues valuesOf(ResultFrame frame) {
    if (latest == null || latest.frame.number() != frame.number()) {
      closeFrame();
      frames++;
      latest = new FrameValues(frame, output.reduction());
      beginFieldFrame(frame);
    }
    return latest;
  }

  private void beginFieldFrame(ResultFrame frame) {
    int occurrence = output.when().occurrence();
    if (output.when().times() == TimeChoice.LAST && occurrence == 0) {
      field.restart();
    }
    if (occurrence == 0 || occurrence == frames) {
      field.beginFrame(frame.time().value());
    }
  }

  private void closeFrame() {
    if (latest == null) {
      return;
    }
    if (output.when().times() == TimeChoice.LAST && output.when().occurrence() == 0) {
      earlier = latest.reducer;
    } else {
      earlier.addAll(latest.reducer);
    }
    earlierTime = latest.frame.time().value();
    latest = null;
  }

  /** A buckling step first prints the response to its own load, at the time of the step before. */
  private void dropBucklingBaseState() {
    if (latest != null
        && output.when().occurrence() == 0
        && latest.frame.mode() == 0
        && latest.frame.time().value() == earlierTime) {
      latest = null;
    }
  }

  private void noteAmbiguity(ResultFrame frame) {
    if (output.when().mode() > 0 || output.when().occurrence() > 0) {
      return;
    }
    boolean superseded =
        ambiguity == FrameAmbiguity.SINGLE_MODE || output.when().times() == TimeChoice.LAST;
    if (frame.ambiguity() != FrameAmbiguity.NONE || (frame.mode() == 0 && superseded)) {
      ambiguity = frame.ambiguity();
    }
  }

  private boolean fitsSet(ResultBlock next) {
    String set = output.where().set();
    return set.isEmpty() || output.file() == ResultFile.FRD || set.equalsIgnoreCase(next.set());
  }

  private boolean fitsTime(OutputValue time) {
    double tolerance = time.value() == 0 ? 0 : 0.51 * time.resolution();
    return output.when().times() != TimeChoice.GIVEN
        || Math.abs(time.value() - output.when().time()) <= tolerance;
  }

  private boolean fitsPlace(ResultPosition position, ResultRow row) {
    CalculixOutput.MeshSelection where = output.where();
    return switch (position) {
      case NODE -> where.element() == 0 && fits(where.node(), row.id()) && nodeInSet.test(row.id());
      case ELEMENT, POINT, FACE ->
          where.node() == 0 && fits(where.element(), row.id()) && fits(where.point(), row.point());
      case MODE -> fits(output.when().mode(), row.id());
      case SET -> true;
    };
  }

  private static boolean fits(int wanted, int found) {
    return wanted == 0 || wanted == found;
  }
}
