package dev.limen.solver.calculix;

import dev.limen.diagnostic.Code;
import dev.limen.model.OutputValue;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.calculix.CalculixOutput.FrameSelection;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import dev.limen.solver.calculix.ResultBlock.ResultFrame;
import dev.limen.solver.series.Frame;
import dev.limen.solver.series.Place;
import dev.limen.solver.series.Series;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes a series of the blocks that have one output's quantity, set, step and mode. Each place
 * comes once in a frame, although a set may repeat a member and sets may overlap.
 */
final class BlockSelection implements BlockListener {
  private final CalculixOutput output;
  private final FrameSelection when;
  private final ContentSummary contents;
  private final LocalAxes axes;
  private final BiConsumer<Code, String> warn;
  private final Series series;
  private final IntPredicate chosen;
  private final boolean buckles;
  private final Place.Locator nodes;
  private final Place.Locator elements;
  private Place.Locator locator = Place.Locator.NOWHERE;
  private ResultPosition position = ResultPosition.SET;
  private @Nullable ResultFrame open;
  private boolean wanted;
  private IdSet seen = new IdSet();
  private @Nullable ResultRow previous;
  private boolean fresh;

  BlockSelection(
      CalculixOutput output,
      RunDeck deck,
      ContentSummary contents,
      LocalAxes axes,
      BiConsumer<Code, String> warn,
      Series series) {
    this.output = output;
    this.when = output.when();
    nodes = deck::locateNode;
    elements = deck::locateElement;
    this.contents = contents;
    this.axes = axes;
    this.warn = warn;
    this.series = series;
    List<Integer> ids = output.where().ids();
    chosen = ids.isEmpty() ? id -> true : Set.copyOf(ids)::contains;
    buckles = deck.cards().has("BUCKLE");
  }

  @Override
  public boolean begin(ResultBlock block) {
    ResultFrame frame = block.frame();
    contents.note(block);
    if (block.quantity() != output.quantity() || !fitsSet(block) || !when.fitsStep(frame.step())) {
      return false;
    }
    if (output.file() == ResultFile.FRD
        && frame.part() == HarmonicPart.IMAGINARY
        && when.part() == HarmonicPart.NONE) {
      if (wanted && fitsTime(frame) && open != null && open.number() == frame.number()) {
        warn.accept(
            Code.REAL_PART_ONLY,
            "gives the real part of a steady-state response. Add part: amplitude, or part: real if that is meant.");
      }
      return false;
    }
    if (!output.quantity().isModal() && frame.mode() != when.mode()) {
      return false;
    }
    if (open == null || open.number() != frame.number() || open.part() != frame.part()) {
      if (isBaseState(frame) || isPastTheTime(frame)) {
        return false;
      }
      open = frame;
      seen = new IdSet();
      previous = null;
      wanted = series.begin(frameOf(frame));
    }
    contents.begun |= wanted;
    position = block.position();
    locator =
        position == ResultPosition.NODE
            ? nodes
            : position.isInElement() ? elements : Place.Locator.NOWHERE;
    return wanted;
  }

  /** A buckling step first prints the response to its own load, at the time of the step before. */
  private boolean isBaseState(ResultFrame frame) {
    return buckles
        && frame.step() == 0
        && frame.mode() == 0
        && when.occurrence() == 0
        && open != null
        && (frame.doubt().isEmpty() || open.time().value() == frame.time().value());
  }

  /** Later frames are of no use, and what is wrong with them does not concern the output. */
  private boolean isPastTheTime(ResultFrame frame) {
    return when.times() == TimeChoice.GIVEN
        && open != null
        && frame.time().value() > open.time().value()
        && !fitsTime(frame)
        && (fitsTime(open) || open.time().value() > when.time());
  }

  private Frame frameOf(ResultFrame frame) {
    OutputValue time = frame.time();
    // A .frd file does not announce a steady-state step, so there the output must.
    boolean complex =
        when.part() != HarmonicPart.NONE
            || (frame.part() != HarmonicPart.NONE && when.occurrence() == 0);
    Frame.Part part =
        !complex
            ? Frame.Part.WHOLE
            : frame.part() == HarmonicPart.IMAGINARY ? Frame.Part.IMAGINARY : Frame.Part.REAL;
    return new Frame(
        time.value(), time.value() == 0 ? 0 : 0.51 * time.resolution(), frame.step(), part);
  }

  private boolean fitsTime(ResultFrame frame) {
    return when.times() != TimeChoice.GIVEN || frameOf(frame).isAt(when.time());
  }

  private boolean fitsSet(ResultBlock block) {
    String set = output.printedSet();
    return set.isEmpty() || output.file() == ResultFile.FRD || set.equalsIgnoreCase(block.set());
  }

  @Override
  public void row(ResultRow row) {
    contents.note(row);
    if (fitsPlace(row) && isNew(row)) {
      axes.mark(row.id(), row.local());
      series.add(new Place(row.id(), row.point(), locator), row.values());
    }
  }

  /** The nodes of a .frd file are chosen later, once they are those of the deck. */
  private boolean fitsPlace(ResultRow row) {
    CalculixOutput.MeshSelection where = output.where();
    return switch (position) {
      case NODE ->
          output.file() == ResultFile.FRD || (where.elements().isEmpty() && chosen.test(row.id()));
      case ELEMENT, POINT, FACE ->
          where.nodes().isEmpty() && chosen.test(row.id()) && fits(where.point(), row.point());
      case MODE -> fits(when.mode(), row.id());
      case SET -> true;
    };
  }

  private static boolean fits(int number, int found) {
    return number == 0 || number == found;
  }

  private boolean isNew(ResultRow row) {
    if (output.file() == ResultFile.FRD
        || !output.quantity().hasSet()
        || position == ResultPosition.SET) {
      return true;
    }
    boolean sameElement =
        previous != null && previous.id() == row.id() && previous.point() < row.point();
    fresh = sameElement ? fresh : seen.add(row.id());
    previous = row;
    return fresh;
  }

  @Override
  public void skip(String kind) {
    contents.noteSkipped(kind);
  }

  @Override
  public void report(String file, OutputCollector run) {
    series.end();
  }
}
