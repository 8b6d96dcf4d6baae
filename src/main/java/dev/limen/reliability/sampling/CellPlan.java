package dev.limen.reliability.sampling;

import dev.limen.reliability.EventSample;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/** The occupied cells of a grid, and every run that they will take. */
record CellPlan(
    RetainedSamples retained, LayeredGrid grid, Map<Long, GridCell> byKey, List<GridCell> cells) {
  private static final int FEWEST_CHECKS = 40;
  private static final int MOST_CHECKS = 4000;
  private static final int FEWEST_PROBES_PER_VARIABLE = 40;
  private static final int MOST_PROBES_PER_VARIABLE = 100;

  /** As many cells as fit in about 250 MB. */
  static int mostCells(int dimension) {
    return 16_000_000 / (dimension + 12);
  }

  /** Empty as soon as the cells outnumber {@code atMost}. */
  static Optional<CellPlan> of(RetainedSamples retained, int layers, double growth, long atMost) {
    LayeredGrid grid =
        new LayeredGrid(
            retained.sphere().corner(), retained.lowest(), retained.highest(), layers, growth);
    Map<Long, GridCell> byKey = new LinkedHashMap<>();
    PrimitiveIterator.OfInt indices = retained.indices().iterator();
    while (indices.hasNext() && byKey.size() <= atMost) {
      double[] z = retained.point(indices.nextInt());
      byKey.computeIfAbsent(grid.cellOf(z), key -> new GridCell(z.length)).add(z);
    }
    return byKey.size() <= atMost
        ? Optional.of(new CellPlan(retained, grid, byKey, List.copyOf(byKey.values())))
        : Optional.empty();
  }

  @Nullable GridCell cellAt(double[] z) {
    return byKey.get(grid.cellOf(z));
  }

  /** Runs that look for failure inside the sphere. */
  int probes() {
    int dimension = retained.dimension();
    int wanted = Math.max(FEWEST_PROBES_PER_VARIABLE * dimension, cells.size() / 2);
    return retained.count() == retained.samples()
        ? 0
        : retained.sphere().probeFactor() * Math.min(MOST_PROBES_PER_VARIABLE * dimension, wanted);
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
  boolean fits(long runsLeft) {
    if (runs() <= runsLeft) {
      return true;
    }
    StandardisedSpace space = retained.space();
    long needed =
        space.runsNeeded(probes(), retained.sphere().probes(space.seed()))
            + space.runsNeeded(cells.size(), i -> cells.get(i).mean());
    return needed == 0 || needed + checks() <= runsLeft;
  }

  /** The samples in the cells that fail. */
  EventSample failedSamples() {
    EventSample failed = new EventSample(true);
    retained
        .indices()
        .takeWhile(unused -> !failed.isFull())
        .mapToObj(retained::point)
        .filter(z -> Objects.requireNonNull(cellAt(z)).limitState() <= 0)
        .forEach(z -> failed.add(retained.space().toOriginal(z), 1));
    return failed;
  }

  /** How many samples fail if each cell's sign stands for all of its own. */
  long failures(UnansweredAs as) {
    return cells.stream()
        .filter(cell -> as.fails(cell.limitState()))
        .mapToLong(GridCell::samples)
        .sum();
  }
}
