package dev.limen.reliability.sampling;

import java.util.Arrays;
import java.util.List;

/**
 * What the adjacent cells tell about the limit state within one cell.
 *
 * @param rises of the limit state across the cell, along each axis; zero where nothing is known
 * @param cut whether the surface is likely to pass through the cell
 */
record CellGradient(GridCell cell, double[] widths, double[] rises, boolean cut) {
  static CellGradient of(GridCell cell, CellPlan plan) {
    double[] widths = plan.grid().widthsAt(cell.mean());
    double[] rises = new double[widths.length];
    boolean differs = false;
    for (int axis = 0; axis < widths.length; axis++) {
      int known = 0;
      for (int side : List.of(-1, 1)) {
        double[] beside = cell.mean().clone();
        beside[axis] += side * widths[axis];
        GridCell neighbour = plan.cellAt(beside);
        if (neighbour != null) {
          differs |= sign(neighbour) != sign(cell);
          double rise = side * (neighbour.limitState() - cell.limitState());
          rises[axis] += Double.isFinite(rise) ? (rise - rises[axis]) / ++known : 0;
        } else {
          differs |= sign(cell) != 1 && plan.retained().sphere().holds(beside);
        }
      }
    }
    boolean reachesZero = Math.abs(cell.limitState()) < span(rises) / 2;
    return new CellGradient(cell, widths, rises, differs || reachesZero);
  }

  private static int sign(GridCell cell) {
    if (Double.isNaN(cell.limitState())) {
      return 0;
    }
    return cell.limitState() > 0 ? 1 : -1;
  }

  private static double span(double[] rises) {
    return Arrays.stream(rises).map(Math::abs).sum();
  }

  /** How far up the slope a point of the cell lies, from 0 to 1. */
  double height(double[] z) {
    double rise = 0;
    for (int axis = 0; axis < z.length; axis++) {
      rise += rises[axis] * (z[axis] - cell.mean()[axis]) / widths[axis];
    }
    double share = rise / span(rises);
    return Double.isFinite(share) ? Math.max(0, Math.min(1, (1 + share) / 2)) : 0;
  }
}
