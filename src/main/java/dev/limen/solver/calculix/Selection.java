package dev.limen.solver.calculix;

import dev.limen.model.OutputValue;
import dev.limen.solver.OutputCollector;
import dev.limen.solver.Reduction;
import dev.limen.solver.Tally;
import dev.limen.solver.UnmatchedOutputException;
import dev.limen.solver.calculix.Block.Doubt;
import dev.limen.solver.calculix.Block.Printing;
import dev.limen.solver.calculix.CalculixOutput.TimeChoice;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Keeps what one output chooses while a file streams past. */
final class Selection implements BlockListener {
  private final CalculixOutput output;
  private final IntPredicate nodeInSet;
  private final Holdings holdings;
  private Tally earlier;
  private double earlierTime = Double.NaN;
  private @Nullable Gathering latest;
  private @Nullable Block block;
  private long printings;
  private Doubt doubt = Doubt.NONE;
  private boolean local;

  /** The values of one printing, each once: a set may repeat a member, and sets may overlap. */
  private static final class Gathering {
    final Printing printing;
    final Tally tally;
    private final IdSet seen = new IdSet();
    private @Nullable Row previous;
    private boolean fresh;

    Gathering(Printing printing, Reduction reduction) {
      this.printing = printing;
      tally = new Tally(reduction);
    }

    boolean isNew(Row row) {
      boolean sameElement =
          previous != null && previous.id() == row.id() && previous.point() < row.point();
      fresh = sameElement ? fresh : seen.add(row.id());
      previous = row;
      return fresh;
    }
  }

  /** The predicate stands in for the output's set, in a file that names no sets. */
  Selection(CalculixOutput output, IntPredicate nodeInSet) {
    this.output = output;
    this.nodeInSet = nodeInSet;
    holdings = new Holdings(output);
    earlier = new Tally(output.reduction());
  }

  @Override
  public boolean begin(Block next) {
    if (next.quantity() == Quantity.BUCKLING_FACTOR) {
      dropBucklingBaseState();
    }
    holdings.note(next);
    if (next.quantity() != output.quantity() || !fitsSet(next)) {
      return false;
    }
    noteDoubt(next.printing());
    if (!fitsMode(next.printing()) || !fitsTime(next.printing().time())) {
      return false;
    }
    block = next;
    // Where contact has opened, a block has no rows, and earlier ones are out of date.
    if (next.quantity().owner() == Owner.FACE) {
      gathering(next.printing());
    }
    return true;
  }

  @Override
  public void row(Row row) {
    holdings.note(row);
    if (block == null || !fitsPlace(block.owner(), row)) {
      return;
    }
    Gathering gathering = gathering(block.printing());
    boolean mayRepeat = output.quantity().hasSet() && block.owner() != Owner.SET;
    int occurrence = output.when().occurrence();
    if ((occurrence == 0 || occurrence == printings) && (!mayRepeat || gathering.isNew(row))) {
      gathering.tally.add(output.component().of(row.values(), output.quantity().layout()));
      local |= row.local() && output.component().dependsOnAxes();
    }
  }

  @Override
  public void skip(String kind) {
    holdings.noteSkipped(kind);
  }

  void report(String file, OutputCollector findings) {
    boolean zeroIfOpen = latest != null && output.quantity().vanishesWithoutContact();
    settle();
    if (doubt != Doubt.NONE) {
      throw new UnmatchedOutputException(output, doubt.explanation());
    }
    if (earlier.count() == 0 && !(zeroIfOpen && holdings.couldBeOpenContact(printings))) {
      throw new UnmatchedOutputException(output, holdings.explainNothing(file, printings));
    }
    if (earlier.isAmbiguous()) {
      throw new UnmatchedOutputException(output, holdings.explainSeveral(file, earlier.count()));
    }
    if (local) {
      findings.warn(
          file
              + " gives "
              + output.quantity().keyword()
              + " "
              + output.component().keyword()
              + " in local axes (of a shell, an *ORIENTATION or a *TRANSFORM). For global axes, add GLOBAL=YES to its print card.");
    }
    findings.put(output, earlier.result());
  }

  private Gathering gathering(Printing printing) {
    if (latest == null || latest.printing.number() != printing.number()) {
      settle();
      printings++;
      latest = new Gathering(printing, output.reduction());
    }
    return latest;
  }

  private void settle() {
    if (latest == null) {
      return;
    }
    if (output.when().times() == TimeChoice.LAST && output.when().occurrence() == 0) {
      earlier = latest.tally;
    } else {
      earlier.addAll(latest.tally);
    }
    earlierTime = latest.printing.time().value();
    latest = null;
  }

  /** A buckling step first prints the response to its own load, at the time of the step before. */
  private void dropBucklingBaseState() {
    if (latest != null
        && output.when().occurrence() == 0
        && latest.printing.mode() == 0
        && latest.printing.time().value() == earlierTime) {
      latest = null;
    }
  }

  private void noteDoubt(Printing printing) {
    boolean concerned =
        fitsTime(printing.time()) && output.when().mode() == 0 && output.when().occurrence() == 0;
    if (concerned && printing.doubt() != Doubt.NONE) {
      doubt = printing.doubt();
    } else if (concerned
        && printing.mode() == 0
        && (doubt == Doubt.LONE_MODE || output.when().times() == TimeChoice.LAST)) {
      doubt = Doubt.NONE;
    }
  }

  private boolean fitsSet(Block next) {
    String set = output.where().set();
    return set.isEmpty() || output.file() == ResultFile.FRD || set.equalsIgnoreCase(next.set());
  }

  private boolean fitsMode(Printing printing) {
    return output.quantity().isModal() || printing.mode() == output.when().mode();
  }

  private boolean fitsTime(OutputValue time) {
    double tolerance = time.value() == 0 ? 0 : 0.51 * time.resolution();
    return output.when().times() != TimeChoice.GIVEN
        || Math.abs(time.value() - output.when().time()) <= tolerance;
  }

  private boolean fitsPlace(Owner owner, Row row) {
    CalculixOutput.MeshSelection where = output.where();
    return switch (owner) {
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
