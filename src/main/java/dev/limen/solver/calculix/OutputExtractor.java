package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.Excerpts;
import dev.limen.solver.FieldSink;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.Reducer;
import dev.limen.solver.Reduction;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Keeps what one output chooses while a file streams past. */
final class OutputExtractor implements BlockListener {
  private final CalculixOutput output;
  private final CalculixOutput.FrameSelection when;
  private final IntPredicate nodeInSet;
  private final SpecialNodes special;
  private final FieldSink field;
  private final ContentSummary contents;
  private final Set<Integer> chosenIds;
  private final Set<Integer> unseenIds;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Reducer earlier;
  private double earlierTime = Double.NaN;
  private int step;
  private @Nullable FrameValues latest;
  private @Nullable ResultBlock block;
  private @Nullable ResultFrame previousFrame;
  private List<ResultFrame> aroundTime = List.of();
  private long frames;
  private long reducedFrames;
  private boolean mayBeNextStep;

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
  OutputExtractor(
      CalculixOutput output, IntPredicate nodeInSet, SpecialNodes special, FieldSink field) {
    this.output = output;
    this.when = output.when();
    this.field = field;
    this.nodeInSet = nodeInSet;
    this.special = special;
    chosenIds = Set.copyOf(output.where().ids());
    unseenIds = new TreeSet<>(chosenIds);
    contents = new ContentSummary(output);
    earlier = new Reducer(output.reduction());
  }

  @Override
  public boolean begin(ResultBlock next) {
    ResultFrame frame = next.frame();
    if (next.quantity() == Quantity.BUCKLING_FACTOR) {
      dropBucklingBaseState();
    }
    if (output.file() == ResultFile.FRD && frame.part() == HarmonicPart.IMAGINARY) {
      if (next.quantity() == output.quantity()
          && latest != null
          && latest.frame.number() == frame.number()) {
        warnings.add(
            "gives the real part of a steady-state response. Add part: amplitude, or part: real if that is meant.");
      }
      return false;
    }
    contents.note(next);
    if (next.quantity() != output.quantity()
        || !fitsSet(next)
        || !when.fitsStep(frame.step())
        || !fitsTime(frame)) {
      return false;
    }
    if (when.mode() == 0
        && when.occurrence() == 0
        && (frame.mayBeNextStep() || frame.mode() == 0)) {
      mayBeNextStep = frame.mayBeNextStep();
    }
    if (!output.quantity().isModal() && frame.mode() != when.mode()) {
      return false;
    }
    block = next;
    // Where contact has opened, a block has no rows, and earlier ones are out of date.
    if (next.quantity().position == ResultPosition.FACE) {
      valuesOf(frame);
    }
    return true;
  }

  @Override
  public void row(ResultRow row) {
    contents.note(row);
    if (block == null || !fitsPlace(block.position(), row)) {
      return;
    }
    if (output.quantity() == Quantity.STRESS
        && !output.component().isPrinted()
        && special.holdsForces(output.file(), row.id())) {
      boolean named = output.file() == ResultFile.FRD && special.hasSectionForces(row.id());
      throw output.unmatched(
          "the stress block holds the forces and moments of %s, so it has no %s. %s, or choose a set without beams."
              .formatted(
                  named
                      ? "a beam at node " + row.id()
                      : "the U1 beam "
                          + (output.file() == ResultFile.FRD ? "at node " : "")
                          + row.id(),
                  output.component().keyword(),
                  named
                      ? "Use quantity: section_force or section_moment"
                      : "Read one printed column, such as xx for the axial force"));
    }
    if (output.quantity() == Quantity.FORCE && special.isOfUserBeam(row.id())) {
      warnings.add(
          "gives the forces at the nodes of U1 beams. ccx 2.20 prints bending moments in their place: check them against the load.");
    }
    unseenIds.remove(row.id());
    FrameValues values = valuesOf(block.frame());
    boolean mayRepeat = output.quantity().hasSet() && block.position() != ResultPosition.SET;
    if ((when.occurrence() == 0 || when.occurrence() == frames)
        && (!mayRepeat || values.isNew(row))) {
      values.reducer.add(output.component().of(row.values(), output.quantity().layout));
      if (output.across() == Reduction.NONE) {
        field.add(row.id(), row.point(), output.component().arguments(row.values()));
      }
      if (row.local() && output.component().dependsOnAxes() && warnings.isEmpty()) {
        warnings.add(
            "gives %s %s in local axes (of a shell, an *ORIENTATION or a *TRANSFORM). For global axes, add GLOBAL=YES to its print card."
                .formatted(output.quantity().keyword(), output.component().keyword()));
      }
    }
  }

  @Override
  public void skip(String kind) {
    contents.noteSkipped(kind);
  }

  /**
   * The two frames between which the output's time lies; none if it was printed, or lies beyond
   * them.
   */
  List<ResultFrame> aroundTime() {
    return frames == 0 && when.occurrence() == 0 ? aroundTime : List.of();
  }

  @Override
  public void report(String file, OutputCollector run) {
    if (!aroundTime().isEmpty()) {
      return;
    }
    boolean zeroIfOpen = latest != null && output.quantity().vanishesWithoutContact();
    closeFrame();
    if (mayBeNextStep) {
      throw output.unmatched(
          "the file does not tell the shape of a step's only mode from the next step's results at the same time. Ask for two modes.");
    }
    if (earlier.count() == 0 && !(zeroIfOpen && contents.couldBeOpenContact(frames))) {
      throw output.unmatched(contents.explainNothing(file, frames));
    }
    if (!unseenIds.isEmpty() && !zeroIfOpen) {
      throw output.unmatched(
          "%s has no %s for %s. Print it, or take it out of the list."
              .formatted(file, output.quantity().keyword(), Excerpts.list(unseenIds)));
    }
    if (earlier.isAmbiguous()) {
      throw output.unmatched(contents.explainSeveral(file, earlier.count()));
    }
    if (output.reduction() == Reduction.SUM
        && output.across() == Reduction.NONE
        && reducedFrames > 1) {
      warnings.add(
          "is summed over its times too, so the sum depends on the increments. For the peak of each time's sum, write across: sum, reduce: max_abs.");
    }
    warnings.forEach(warning -> run.warn(output, file + " " + warning));
    run.put(output, earlier.result());
  }

  private FrameValues valuesOf(ResultFrame frame) {
    if (latest == null || latest.frame.number() != frame.number()) {
      closeFrame();
      frames++;
      if (when.step() == CalculixOutput.FrameSelection.LAST_STEP && frame.step() != step) {
        forgetEarlier();
        field.restart();
      } else if (when.keepsOnlyLast()) {
        field.restart();
      }
      step = frame.step();
      latest =
          new FrameValues(
              frame, output.across() == Reduction.NONE ? output.reduction() : output.across());
      if (when.occurrence() == 0 || when.occurrence() == frames) {
        field.beginFrame(frame.time().value());
      }
    }
    return latest;
  }

  private void forgetEarlier() {
    earlier = new Reducer(output.reduction());
    reducedFrames = 0;
  }

  private void closeFrame() {
    if (latest == null) {
      return;
    }
    if (when.keepsOnlyLast()) {
      forgetEarlier();
    }
    if (output.across() == Reduction.NONE) {
      earlier.addAll(latest.reducer);
    } else if (latest.reducer.count() > 0) {
      earlier.add(latest.reducer.result());
      field.add(0, 0, latest.reducer.result());
    }
    reducedFrames += Math.min(1, latest.reducer.count());
    earlierTime = latest.frame.time().value();
    latest = null;
  }

  /** A buckling step first prints the response to its own load, at the time of the step before. */
  private void dropBucklingBaseState() {
    if (latest != null
        && when.occurrence() == 0
        && when.step() == 0
        && latest.frame.mode() == 0
        && latest.frame.time().value() == earlierTime) {
      latest = null;
    }
  }

  private boolean fitsSet(ResultBlock next) {
    String set = output.where().set();
    return set.isEmpty() || output.file() == ResultFile.FRD || set.equalsIgnoreCase(next.set());
  }

  private boolean fitsTime(ResultFrame frame) {
    if (when.times() != TimeChoice.GIVEN) {
      return true;
    }
    OutputValue time = frame.time();
    if (frame.mode() == 0) {
      boolean passes =
          previousFrame != null
              && previousFrame.time().value() < when.time()
              && when.time() < time.value();
      aroundTime =
          passes && aroundTime.isEmpty()
              ? List.of(Objects.requireNonNull(previousFrame), frame)
              : aroundTime;
      previousFrame = frame;
    }
    return Math.abs(time.value() - when.time())
        <= (time.value() == 0 ? 0 : 0.51 * time.resolution());
  }

  private boolean fitsPlace(ResultPosition position, ResultRow row) {
    CalculixOutput.MeshSelection where = output.where();
    boolean chosen = chosenIds.isEmpty() || chosenIds.contains(row.id());
    return switch (position) {
      case NODE -> where.elements().isEmpty() && chosen && nodeInSet.test(row.id());
      case ELEMENT, POINT, FACE ->
          where.nodes().isEmpty() && chosen && fits(where.point(), row.point());
      case MODE -> fits(when.mode(), row.id());
      case SET -> true;
    };
  }

  private static boolean fits(int wanted, int found) {
    return wanted == 0 || wanted == found;
  }
}
