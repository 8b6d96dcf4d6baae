package dev.limen.reliability.sampling;

import dev.limen.reliability.LimitState;
import dev.limen.reliability.MethodContext;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** The occupied cells of a grid, and every run that they will take. */
final class CellPlan {
  private static final int FEWEST_CHECKS = 40;
  private static final int MOST_CHECKS = 4000;
  private static final int FEWEST_PROBES_PER_VARIABLE = 40;
  private static final int MOST_PROBES_PER_VARIABLE = 100;

  private final RetainedSamples survivors;
  private final LayeredGrid grid;
  private final Map<Long, GridCell> byKey;
  private final List<GridCell> cells;

  private CellPlan(RetainedSamples survivors, LayeredGrid grid, Map<Long, GridCell> byKey) {
    this.survivors = survivors;
    this.grid = grid;
    this.byKey = byKey;
    this.cells = List.copyOf(byKey.values());
  }

  /** As many cells as fit in about 250 MB. */
  static int mostCells(int dimension) {
    return 16_000_000 / (dimension + 12);
  }

  /** Empty as soon as the cells outnumber {@code atMost}. */
  static Optional<CellPlan> of(RetainedSamples survivors, LayeredGrid grid, long atMost) {
    Map<Long, GridCell> byKey = new LinkedHashMap<>();
    PrimitiveIterator.OfInt indices = survivors.indices().iterator();
    while (indices.hasNext() && byKey.size() <= atMost) {
      double[] z = survivors.point(indices.nextInt());
      byKey.computeIfAbsent(grid.cellOf(z), key -> new GridCell(z.length)).add(z);
    }
    return byKey.size() <= atMost
        ? Optional.of(new CellPlan(survivors, grid, byKey))
        : Optional.empty();
  }

  RetainedSamples survivors() {
    return survivors;
  }

  LayeredGrid grid() {
    return grid;
  }

  List<GridCell> cells() {
    return cells;
  }

  @Nullable GridCell cellAt(double[] z) {
    return byKey.get(grid.cellOf(z));
  }

  /** Runs that look for failure inside the sphere. */
  int probes() {
    int dimension = survivors.dimension();
    int wanted = Math.max(FEWEST_PROBES_PER_VARIABLE * dimension, cells.size() / 2);
    return survivors.count() == survivors.samples()
        ? 0
        : survivors.sphere().scrutiny() * Math.min(MOST_PROBES_PER_VARIABLE * dimension, wanted);
  }

  /** The most runs that measure how far the cells' signs are wrong. */
  int checks() {
    int shared = cells.stream().mapToInt(GridCell::samples).filter(samples -> samples > 1).sum();
    return Math.min(shared, Math.min(MOST_CHECKS, Math.max(FEWEST_CHECKS, cells.size() / 2)));
  }

  int runs() {
    return probes() + cells.size() + checks();
  }

  /**
   * Stored runs take nothing from the budget. Which checks are stored shows only once the cells
   * have their answers, so a study whose cells are all stored is let through to find out.
   */
  boolean fits(LimitState standardised, long seed) {
    long left = standardised.runsLeft();
    if (runs() <= left) {
      return true;
    }
    double[][] probes = new double[probes()][survivors.dimension()];
    PointSequence onRays = survivors.sphere().probes(seed);
    for (int i = 0; i < probes.length; i++) {
      onRays.write(i, probes[i]);
    }
    long needed =
        standardised.runsNeeded(probes)
            + standardised.runsNeeded(cells.stream().map(GridCell::mean).toArray(double[][]::new));
    return needed == 0 || needed + checks() <= left;
  }

  void run(LimitState standardised, MethodContext context) {
    Iterator<GridCell> waiting = cells.iterator();
    context.monitor().expect((long) cells.size() + checks());
    new BlockEvaluator(standardised, context)
        .evaluate(
            (index, z) -> System.arraycopy(cells.get((int) index).mean(), 0, z, 0, z.length),
            0,
            cells.size(),
            (z, value) -> waiting.next().answer(value),
            () -> {});
  }

  /** How many samples fail if each cell's sign stands for all of its own. */
  long failures(UnansweredAs unansweredAs) {
    return cells.stream()
        .filter(cell -> unansweredAs.fails(cell.limitState()))
        .mapToLong(GridCell::samples)
        .sum();
  }
}
