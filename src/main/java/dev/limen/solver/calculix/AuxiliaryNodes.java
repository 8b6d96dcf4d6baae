package dev.limen.solver.calculix;

import dev.limen.solver.OutputCollector;
import dev.limen.solver.Reduction;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the ROT NODE of a rigid body, and the node of a pre-tension section, out of a reduction
 * over ordinary nodes. Their "displacement" is a rotation or a shortening, and their "force" no
 * force on the model. A set that holds nothing else is read as it is.
 */
final class AuxiliaryNodes implements BlockListener {
  private final CalculixOutput output;
  private final SpecialNodes special;
  private final BlockListener next;
  private final List<ResultRow> held = new ArrayList<>();
  private boolean hasOrdinary;

  private AuxiliaryNodes(CalculixOutput output, SpecialNodes special, BlockListener next) {
    this.output = output;
    this.special = special;
    this.next = next;
  }

  static BlockListener ifNeeded(CalculixOutput output, SpecialNodes special, BlockListener next) {
    boolean nodal =
        output.quantity() == Quantity.DISPLACEMENT || output.quantity() == Quantity.FORCE;
    boolean reduced = output.reduction() != Reduction.NONE || output.across() != Reduction.NONE;
    return nodal && reduced && output.where().nodes().isEmpty()
        ? new AuxiliaryNodes(output, special, next)
        : next;
  }

  @Override
  public boolean begin(ResultBlock block) {
    endBlock();
    return next.begin(block);
  }

  @Override
  public void row(ResultRow row) {
    if (special.isAuxiliary(row.id())) {
      held.add(row);
    } else {
      hasOrdinary = true;
      next.row(row);
    }
  }

  private void endBlock() {
    if (!hasOrdinary && !output.where().set().isEmpty()) {
      held.forEach(next::row);
    }
    held.clear();
    hasOrdinary = false;
  }

  @Override
  public void skip(String kind) {
    next.skip(kind);
  }

  @Override
  public void report(String file, OutputCollector run) {
    endBlock();
    next.report(file, run);
  }
}
